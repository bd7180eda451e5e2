"""EnergyPlus weather files. Hour 1 is the hour that ends at 01:00, local standard time."""

import re
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.tables import Table
from xlsolar.catalogue.weather import hourly, rows
from xlsolar.catalogue.weather.records import Records, from_frame
from xlsolar.catalogue.weather.review import Source
from xlsolar.common.arrays import FloatArray
from xlsolar.common.errors import InputError

_HEADER_LINES = 8
_FIELDS = 35
_WANTED = (6, 7, 8, 13, 14, 15, 21)  # dry bulb, dew point, humidity, global, direct, diffuse, wind
_NO_NAME = {"", "-", "unknown", "n/a"}


def find_start(table: Table) -> int | None:
    if rows.find_row(table, lambda cells: cells[0] == "data periods") is None and len(table.rows) < 8000:
        return None
    return rows.find_row(table, lambda cells: cells[0] == "location" and len(cells) >= 9)


def read(table: Table, start: int, name: str) -> Climate:
    from pvlib.iotools import read_epw

    rows.refuse_other_places(table, start, 0, name)
    source, zone = _source(table.rows[start], name)
    header = ["LOCATION,,,,,,0,0,0,0", *["HEADER"] * (_HEADER_LINES - 2), "," * (_FIELDS - 1)]
    with rows.reading("EPW", name):
        frame, _ = read_epw(rows.as_text(header, _records(table, start, name), name))
    records = from_frame(frame, frame.index, _clock(frame), zone)

    comments = " ".join(rows.preamble(table, start + _HEADER_LINES))
    if offset := re.search(r"Irradiance Time Offset \(h\): ?(-?\d+(?:[.,]\d+)?)", comments):
        # PVGIS writes UTC whatever zone its header names, and says when in the hour the satellite looked.
        clock = frame["hour"].to_numpy() + rows.header_number(offset[1], "time offset", name)
        records = replace(records, clock=clock, utc_offset=0.0, is_instant=True)
        source.kind = "PVGIS typical year (EPW)"
    if re.search(r"NSRDB [34]|PSM ?v?[34]", comments):
        source.wind_height = 2
    return hourly.to_climate(source, _as_power(records, frame, source))


def _source(row: list[str], name: str) -> tuple[Source, float]:
    cells = list(row)
    while len(cells) > 10 and not cells[-1]:
        cells.pop()
    cells += [""] * (10 - len(cells))
    # Counted from the end, because a town's name may hold a comma.
    *place, dataset, _, latitude, longitude, zone, _ = cells[1:]
    source = Source(
        name,
        "EPW file" + (f" ({dataset})" if dataset.lower() not in _NO_NAME else ""),
        ", ".join(part for part in place if part.lower() not in _NO_NAME),
        rows.header_number(latitude, "latitude", name),
        rows.header_number(longitude, "longitude", name),
        wind_height=10,
    )
    return source, rows.header_number(zone, "time zone", name)


def _records(table: Table, start: int, name: str) -> list[list[str]]:
    # Older files stop a few fields short of today's 35.
    widths = Counter(len(row) for row in table.rows[start:] if row[0][:1].isdigit())
    width = max(widths, key=widths.__getitem__, default=0)
    if widths and (width <= max(_WANTED) or any(table.rows[-1][_FIELDS:])):
        raise InputError(
            f"{name}: its records have {width} cells, not an EPW file's {_FIELDS}. With decimal commas, part "
            "the cells by semicolons"
        )
    cleaned = []
    for row, line in rows.records(table, start, width, name):
        cells = rows.checked_time(row[:5], name, line, first_hour=1) + [""] * (_FIELDS - 5)
        for index in _WANTED:
            cells[index] = rows.value(row[index], table, name, line)
        cleaned.append(cells)
    return cleaned


def _per_hour(frame: Any) -> int:
    """Records in an hour. Where there is only one, its minute is 0 or 60 and means nothing."""
    same_hour = np.diff(frame["hour"]) == 0
    return int(frame["minute"].nunique()) if same_hour.mean() > 0.25 else 1


def _clock(frame: Any) -> FloatArray:
    hour, minute = (np.asarray(frame[field], np.float64) for field in ("hour", "minute"))
    if len(frame) < 2 or (count := _per_hour(frame)) == 1:
        return hour - 0.5
    # Some programs stamp an interval's start (0, 30), others its end (30, 60; or 30, 0).
    if ((np.diff(hour) == 0) & (np.diff(minute) < 0)).any():
        minute = np.where(minute == 0, 60, minute)
    clock: FloatArray = hour - 1 + (np.searchsorted(np.unique(minute), minute) + 0.5) / count
    return clock


def _as_power(records: Records, frame: Any, source: Source) -> Records:
    """The format's unit is Wh/m² in the interval, yet most files finer than hourly hold W/m²."""
    ghi = records.values["ghi"]
    count = _per_hour(frame) if len(frame) > 1 else 1
    # The brightest records of a year reach 700 W/m² almost anywhere, and twice that nowhere.
    if count == 1 or not 0 < np.max(ghi, where=ghi < 999, initial=0) * count < 1300:
        return records
    source.warnings.append(
        f"{source.name}: by its size, radiation was read as Wh/m² in each {60 / count:g} minutes."
    )
    scaled = {key: records.values[key] * count for key in ("ghi", "beam_normal", "diffuse")}
    return replace(records, values={**records.values, **scaled})
