"""The EU's PVGIS: typical years, which are in UTC, and monthly series, each as CSV or JSON."""

import io
import json
import re
from typing import Any

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.tables import Decimal, Table
from xlsolar.catalogue.weather import headings, hourly, rows
from xlsolar.catalogue.weather.monthly import Entry, Series, to_climate
from xlsolar.catalogue.weather.records import from_frame
from xlsolar.catalogue.weather.review import Source
from xlsolar.common.errors import InputError
from xlsolar.common.text import shorten

_HOURS = 8760  # pvlib's CSV reader takes exactly so many records
_HOURLY_COLUMNS = ("T2m", "RH", "G(h)", "Gb(n)", "Gd(h)", "WS10m")
_MONTHLY_COLUMNS = {"ghi": ("H(h)_m", "kWh/m2/mo"), "air_temperature": ("T2m", "degree Celsius")}
_OTHER_MONTHLY_COLUMNS = {"h(i_opt)_m", "h(i)_m", "hb(n)_m", "kd"}


def is_json(text: str) -> bool:
    return text.lstrip().startswith(("{", "[{"))


def read_json(text: str, name: str) -> Climate:
    from pvlib.iotools import read_pvgis_tmy

    with rows.reading("JSON", name):
        content = json.loads(text)
        outputs = content.get("outputs", {}) if isinstance(content, dict) else {}
        if "tmy_hourly" in outputs:
            frame, about = read_pvgis_tmy(io.StringIO(text), pvgis_format="json")
            return typical_year(frame, about, name)
        if "monthly" in outputs:
            return _monthly_from_json(content, name)
    raise InputError(
        f"{name} is JSON, but neither a PVGIS typical year nor its monthly data. Download CSV instead"
    )


def typical_year(frame: Any, about: Any, name: str) -> Climate:
    """The climate in what pvlib makes of PVGIS's JSON."""
    location, data = about["inputs"]["location"], about["inputs"].get("meteo_data", {})
    kind = "PVGIS typical year"
    if {"radiation_db", "year_min", "year_max"} <= data.keys():
        kind += f" ({data['radiation_db']}, {data['year_min']} to {data['year_max']})"
    source = Source(name, kind, "", float(location["latitude"]), float(location["longitude"]), 10)
    return _from_frame(source, frame, float(location.get("irradiance_time_offset") or 0))


def _from_frame(source: Source, frame: Any, offset: float) -> Climate:
    clock = frame.index.hour + frame.index.minute / 60 + offset
    return hourly.to_climate(source, from_frame(frame, frame.index, clock, 0.0, is_instant=True))


def find_hourly_start(table: Table) -> int | None:
    return rows.find_row(table, lambda cells: cells[0] == "time(utc)")


def read_hourly(table: Table, start: int, name: str) -> Climate:
    from pvlib.iotools import read_pvgis_tmy

    source, text = _source(table, start, name, "PVGIS typical year")
    if source.latitude is None or source.longitude is None:
        raise InputError(f"{name} lacks PVGIS's Latitude and Longitude lines: download it again")
    titles = [title.lower() for title in rows.trimmed(table.rows[start])]
    columns = {title: titles.index(title.lower()) for title in _HOURLY_COLUMNS if title.lower() in titles}
    cleaned = []
    for row, line in rows.records(table, start, len(titles), name):
        when = re.fullmatch(r"(\d{4})(\d\d)(\d\d):(\d\d)(\d\d)", row[0])
        if not when:
            raise InputError(
                f"{name}, line {line}: {shorten(row[0])!r} is not a time in the form 20200131:1200"
            )
        rows.checked_time(when.groups(), name, line)
        cleaned.append([row[0], *(rows.value(row[index], table, name, line) for index in columns.values())])
    if len(cleaned) > _HOURS:
        raise InputError(
            f"{name} has {len(cleaned):,} records; a PVGIS typical year has {_HOURS:,}. Keep one year"
        )
    header = [*["position:0"] * 3, "month,year", *["1,2000"] * 12, ",".join(["time(UTC)", *columns])]
    filled = rows.as_text(header, cleaned + cleaned[-1:] * (_HOURS - len(cleaned)), name)
    with rows.reading("PVGIS", name):
        frame, _ = read_pvgis_tmy(io.BytesIO(filled.getvalue().encode()), pvgis_format="csv")
    offset = re.search(r"Time Offset \(h\): ?(-?\d+(?:[.,]\d+)?)", text, re.IGNORECASE)
    hours = rows.header_number(offset[1], "time offset", name) if offset else 0.0
    return _from_frame(source, frame.iloc[: len(cleaned)], hours)


def _source(table: Table, start: int, name: str, kind: str) -> tuple[Source, str]:
    # Where the file's delimiter is a comma, a decimal comma in these lines has split them.
    text = " | ".join(re.sub(r"(\d) (\d)", r"\1.\2", line) for line in rows.preamble(table, start))
    latitude, longitude = (headings.coordinate(text, which, name) for which in ("latitude", "longitude"))
    if database := re.search(r"Radiation database: ?([\w-]+)", text):
        kind += f" ({database[1]})"
    return Source(name, kind, "", latitude, longitude, 10), text


def find_monthly_start(table: Table) -> int | None:
    known = {"h(h)_m", *_OTHER_MONTHLY_COLUMNS}
    return rows.find_row(table, lambda cells: {"year", "month"} <= set(cells) and bool(known & set(cells)))


def read_monthly(table: Table, start: int, name: str) -> Climate:
    source, _ = _source(table, start, name, "PVGIS monthly means")
    titles = [title.lower() for title in rows.trimmed(table.rows[start])]
    dated = []
    for row, line in rows.records(table, start, len(titles), name):
        text = row[titles.index("month")]
        month = found[1] if (found := headings.named_month(text)) else rows.whole_number(text, name, line)
        rows.checked_time(["0", str(month), "1", "0", "0"], name, line)
        dated.append((rows.whole_number(row[titles.index("year")], name, line), month, row, f"line {line}"))
    legend = "\n".join(" ".join(row) for row in table.rows[start + len(dated) :][:50])
    series = {}
    for variable, (title, usual_unit) in _MONTHLY_COLUMNS.items():
        if title.lower() in titles:
            unit = re.search(rf"^{re.escape(title)}:.*\((.*)\)", legend, re.MULTILINE)
            at = titles.index(title.lower())
            entries = [Entry(year, month, row[at], place) for year, month, row, place in dated]
            series[variable] = Series(f"{title} ({unit[1] if unit else usual_unit})", entries)
    return _monthly(source, series, table.decimal)


def _monthly_from_json(content: Any, name: str) -> Climate:
    location, months = content["inputs"]["location"], content["outputs"]["monthly"]
    source = Source(
        name, "PVGIS monthly means", "", float(location["latitude"]), float(location["longitude"])
    )
    series = {}
    for variable, (title, unit) in _MONTHLY_COLUMNS.items():
        entries = [
            Entry(int(each["year"]), int(each["month"]), str(each[title]), f"record {number}")
            for number, each in enumerate(months, 1)
            if title in each
        ]
        if entries:
            series[variable] = Series(f"{title} ({unit})", entries)
    return _monthly(source, series, ".")


def _monthly(source: Source, series: dict[str, Series], decimal: Decimal) -> Climate:
    if not series:
        raise InputError(f"{source.name} has no H(h)_m column: in PVGIS, tick Global horizontal irradiation")
    if years := [entry.year or 0 for each in series.values() for entry in each.entries]:
        source.kind += f", {min(years)} to {max(years)}"
    return to_climate(source, series, decimal)
