"""Monthly means worked out with the csv module alone, sharing no code with the readers or with pvlib."""

import calendar
import csv
import json
import math
from collections import defaultdict
from statistics import fmean

VARIABLES = ("ghi", "air_temperature", "humidity", "wind_speed")
_POSSIBLE = {"ghi": 2000, "air_temperature": 70, "humidity": 110, "wind_speed": 40}  # EPW's own limits


def rows(path):
    return list(csv.reader(path.read_text("latin-1").splitlines()))


def means(records):
    """From (month, W/m², °C, %, m/s)."""
    months = defaultdict(list)
    for month, *values in records:
        for name, value in zip(VARIABLES, map(float, values), strict=True):
            if value <= _POSSIBLE[name]:
                months[name, int(month)].append(value)
    scale = {"ghi": 24 / 1000}
    return {
        name: [fmean(months[name, month]) * scale.get(name, 1) for month in range(1, 13)]
        for name in VARIABLES
    }


def epw(path):
    return means((row[1], row[13], row[6], row[8], row[21]) for row in rows(path)[8:] if row)


def _named(table, first):
    return [
        dict(zip(table[first], row, strict=False))
        for row in table[first + 1 :]
        if row and row[0][:1].isdigit()
    ]


def nsrdb(path):
    def humidity(row):  # Magnus's formula, for a file that has only the dew point
        pressure = [
            math.exp(17.62 * t / (243.12 + t)) for t in (float(row["Dew Point"]), float(row["Temperature"]))
        ]
        return row.get("Relative Humidity") or min(100 * pressure[0] / pressure[1], 100)

    records = _named(rows(path), 2)
    return means(
        (row["Month"], row["GHI"], row["Temperature"], humidity(row), row["Wind Speed"]) for row in records
    )


def _pvgis(records):
    return means((row["time(UTC)"][4:6], row["G(h)"], row["T2m"], row["RH"], row["WS10m"]) for row in records)


def pvgis_csv(path):
    return _pvgis(_named(rows(path), 17))


def pvgis_json(path):
    return _pvgis(json.loads(path.read_text())["outputs"]["tmy_hourly"])


def pvgis_monthly(path):
    table = [
        words for line in path.read_text().splitlines() if (words := line.split()) and words[0].isdigit()
    ]
    daily = defaultdict(list)
    for year, name, total, *_ in table:
        month = list(calendar.month_abbr).index(name)
        daily[month].append(float(total) / calendar.monthrange(int(year), month)[1])
    return {"ghi": [fmean(daily[month]) for month in range(1, 13)]}


def power(path):
    codes = {"ALLSKY_SFC_SW_DWN": "ghi", "T2M": "air_temperature", "WS10M": "wind_speed"}
    years = defaultdict(list)
    for row in rows(path):
        if row and row[0] in codes:
            years[codes[row[0]]].append([float(cell) for cell in row[-13:-1]])
    return {
        name: [fmean(v for v in month if v != -999) for month in zip(*found, strict=True)]
        for name, found in years.items()
    }


def tmy3(path):
    records = _named(rows(path), 1)
    columns = ("GHI (W/m^2)", "Dry-bulb (C)", "RHum (%)", "Wspd (m/s)")
    return means((row["Date (MM/DD/YYYY)"][:2], *(row[name] for name in columns)) for row in records)


def tmy2(path):
    lines = path.read_text().splitlines()[1:]
    return means((x[3:5], x[17:21], int(x[67:71]) / 10, x[79:82], int(x[95:98]) / 10) for x in lines)
