"""NASA POWER's monthly and climatology CSV files."""

import re

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.tables import Table
from xlsolar.catalogue.weather import headings
from xlsolar.catalogue.weather.monthly import Entry, Series, to_climate
from xlsolar.catalogue.weather.review import Source
from xlsolar.catalogue.weather.rows import find_row, preamble, whole_number
from xlsolar.common.errors import InputError

_PARAMETERS = {  # the best first
    "ghi": ("ALLSKY_SFC_SW_DWN",),
    "air_temperature": ("T2M",),
    "humidity": ("RH2M",),
    "wind_speed": ("WS10M", "WS2M"),
}
_CODES = {code for codes in _PARAMETERS.values() for code in codes}


def find_start(table: Table) -> int | None:
    start = find_row(table, lambda cells: cells[0] == "parameter" and "jan" in cells)
    if start is not None and any(row[0].upper() in _CODES for row in table.rows[start:]):
        return start
    return find_row(table, lambda cells: "nasa/power" in cells[0] and start is None and _is_daily(table))


def _is_daily(table: Table) -> bool:
    return find_row(table, lambda cells: "year" in cells and bool({"dy", "doy"} & set(cells))) is not None


def read(table: Table, start: int, name: str) -> Climate:
    columns = [cell.lower() for cell in table.rows[start]]
    if "jan" not in columns:
        raise InputError(
            f"{name} is NASA POWER's daily or hourly data: download Monthly or Climatology instead"
        )
    months = headings.months_in(columns)
    lines = preamble(table, start)
    entries: dict[str, list[Entry]] = {code: [] for code in _CODES}
    for row, line in zip(table.rows[start + 1 :], table.line_numbers[start + 1 :], strict=True):
        if (code := row[0].upper()) in _CODES:
            if len(row) <= max(months) or any(row[len(columns) :]):
                raise InputError(f"{name}, line {line} has {len(row)} cells under {len(columns)} headings")
            year = whole_number(row[columns.index("year")], name, line) if "year" in columns else None
            entries[code] += [
                Entry(year, month, row[at], f"line {line}") for at, (_, month) in months.items()
            ]

    series = {}
    for variable, codes in _PARAMETERS.items():
        if code := next((code for code in codes if entries[code]), ""):
            # The header's line for a parameter ends with its unit, which depends on the user community.
            legend = next((line for line in lines if re.match(rf"{code}\b", line, re.IGNORECASE)), "")
            unit = re.search(r"\([^()]*\)$", legend)
            series[variable] = Series(f"{code} {unit[0]}" if unit else code, entries[code])
    years = sorted({entry.year for each in series.values() for entry in each.entries if entry.year})
    text = " | ".join(lines)
    source = Source(
        name,
        f"NASA POWER monthly means, {years[0]} to {years[-1]}" if years else "NASA POWER climatology",
        latitude=headings.coordinate(text, "latitude", name),
        longitude=headings.coordinate(text, "longitude", name),
        wind_height=10 if entries["WS10M"] else 2,
    )
    return to_climate(source, series, table.decimal)
