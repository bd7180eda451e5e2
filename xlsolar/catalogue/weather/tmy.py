"""NREL's TMY3 and TMY2 files. In both, a record covers the hour before its local standard time."""

import re
import tempfile
from pathlib import Path

import numpy as np

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.tables import Table
from xlsolar.catalogue.weather import hourly, rows
from xlsolar.catalogue.weather.records import PVLIB_NAMES, from_frame
from xlsolar.catalogue.weather.review import Source
from xlsolar.common.errors import InputError

_TMY3_COLUMNS = {
    "ghi": "ghi",
    "dni": "beam_normal",
    "dhi": "diffuse",
    "dry-bulb": "air_temperature",
    "dew-point": "dew_point",
    "rhum": "humidity",
    "wspd": "wind_speed",
}
_TMY2_COLUMNS = {  # and how many of the file's units make one of ours
    "GHI": ("ghi", 1),
    "DNI": ("beam_normal", 1),
    "DHI": ("diffuse", 1),
    "DryBulb": ("air_temperature", 10),
    "DewPoint": ("dew_point", 10),
    "RHum": ("humidity", 1),
    "Wspd": ("wind_speed", 10),
}
_TMY2_HEADER = re.compile(
    r"^ *\d{5} +(?P<place>\S.{0,40}?) +(?P<zone>-?\d+)"
    r" +(?P<position>[NS] +\d+ +\d+ +[EW] +\d+ +\d+) +-?\d+ *$",
    re.MULTILINE,
)
_TMY2_RECORD = re.compile(r"^ *(\d{8}.{133}) *$", re.MULTILINE)


def find_tmy3_start(table: Table) -> int | None:
    return rows.find_row(table, lambda cells: cells[0] == "date (mm/dd/yyyy)" and len(cells) > 2)


def read_tmy3(table: Table, start: int, name: str) -> Climate:
    from pvlib.iotools import read_tmy3

    station = table.rows[start - 1] if start else []
    if len(station) < 6:
        raise InputError(f"{name} lacks the first line of a TMY3 file, with its position: download it again")
    rows.refuse_other_places(table, start, -1, name)
    zone, latitude, longitude = (
        rows.header_number(text, what, name)
        for text, what in zip(station[3:], ("time zone", "latitude", "longitude"), strict=False)
    )
    source = Source(name, "TMY3 file", ", ".join(filter(None, station[1:3])), latitude, longitude, 10)
    titles = rows.trimmed(table.rows[start])
    columns = {
        _TMY3_COLUMNS[key]: index
        for index, title in enumerate(titles)
        if (key := title.partition("(")[0].strip().lower()) in _TMY3_COLUMNS
    }
    cleaned, hours = [], []
    for row, line in rows.records(table, start, len(titles), name):
        when = re.fullmatch(r"(\d+)/(\d+)/(\d+) (\d+):(\d+)(?::00)?", f"{row[0]} {row[1]}")
        if not when:
            raise InputError(
                f"{name}, line {line}: {row[0]} {row[1]} is not in TMY3's form, MM/DD/YYYY HH:MM"
            )
        month, day, year, hour, minute = when.groups()
        hour = hour if int(hour) else "24"  # a spreadsheet saves 24:00 as 0:00
        year, month, day, hour, _ = rows.checked_time([year, month, day, hour, minute], name, line, 1)
        hours.append(int(hour))
        # pvlib would move a day's last hour, and a leap day, to the next date, so each is given as noon.
        values = [rows.value(row[index], table, name, line) for index in columns.values()]
        cleaned.append([f"{month}/{day}/{year}", "12:00", *values])
    header = [
        "0,,,0,0,0,0",
        ",".join(["Date (MM/DD/YYYY),Time (HH:MM)", *map(PVLIB_NAMES.__getitem__, columns)]),
    ]
    with rows.reading("TMY3", name):
        frame, _ = read_tmy3(rows.as_text(header, cleaned, name))
        dates = frame["Date (MM/DD/YYYY)"].astype("datetime64[s]").dt
    records = from_frame(frame, dates, np.array(hours) - 0.5, zone)
    return hourly.to_climate(source, records, {key: titles[index] for key, index in columns.items()})


def is_tmy2(text: str) -> bool:
    return bool(_TMY2_HEADER.search(text[:2000]))


def read_tmy2(text: str, name: str) -> Climate:
    from pvlib.iotools import read_tmy2

    headers = set(_TMY2_HEADER.findall(text))
    if len(headers) > 1:
        raise InputError(f"{name} holds more than one station: keep one")
    place, zone, position = headers.pop()
    # pvlib's reader wants a file on disk, and a town's name of one word.
    lines = rows.as_text(
        [f" 00000 X XX 0 {position} 0"], [[f" {line}"] for line in _TMY2_RECORD.findall(text)], name
    )
    with tempfile.TemporaryDirectory() as folder, rows.reading("TMY2", name):
        path = Path(folder, "weather.tm2")
        path.write_text(_without_leap_days(lines.getvalue()), encoding="ascii", errors="replace")
        frame, station = read_tmy2(path)
    for column, (key, per_unit) in _TMY2_COLUMNS.items():
        frame[PVLIB_NAMES[key]] = frame[column] / per_unit
    town, _, state = place.rpartition(" ")
    location = ", ".join(filter(None, [town.strip(), state]))
    source = Source(name, "TMY2 file", location, station["latitude"], station["longitude"], 10)
    return hourly.to_climate(source, from_frame(frame, frame.index, frame["hour"] - 0.5, float(zone)))


def _without_leap_days(text: str) -> str:
    """pvlib dates every record in the first one's year, which may have no 29 February."""
    return re.sub(r"^ \d\d0229.*\n", "", text, flags=re.MULTILINE)
