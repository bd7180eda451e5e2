"""Small weather files of our own making."""

import datetime
import math

from xlsolar.common.months import MONTH_NAMES

GHI = (1.5, 2.3, 3.2, 4.3, 5.6, 6.1, 6.0, 5.2, 4.1, 2.6, 1.3, 1.1)
AIR = (-5.8, -5.7, -0.7, 5.7, 12.0, 17.7, 20.8, 19.8, 15.0, 8.5, 3.5, -2.5)
HUMIDITY = (79, 75, 75, 70, 62, 68, 70, 71, 75, 77, 83, 80)
WIND = (4.5, 5.2, 5.5, 4.8, 4.3, 3.8, 3.2, 2.5, 3.3, 4.4, 4.4, 5.7)
HEADINGS = ("Month", "GHI (kWh/m2/day)", "Temperature (°C)", "Humidity (%)", "Wind (m/s)")


def table():
    return [list(HEADINGS), *map(list, zip(MONTH_NAMES, GHI, AIR, HUMIDITY, WIND, strict=True))]


def as_text(rows, delimiter=",", decimal="."):
    def shown(cell):
        return cell if isinstance(cell, str) else str(cell).replace(".", decimal)

    return "\n".join(delimiter.join(map(shown, row)) for row in rows) + "\n"


def epw_rows(year=2001):
    """Each month's days are alike: 10 °C above its number, 60%, 3 m/s, and all sunshine diffuse."""
    start = datetime.datetime(year, 1, 1)
    rows = []
    while start.year == year:
        sun = round(max(300 * math.cos((start.hour - 11.5) * math.pi / 8), 0) * (8 <= start.hour < 16))
        fields = [year, start.month, start.day, start.hour + 1, 0, "?", 10 + start.month, 5, 60, 101000]
        rows.append([*fields, 0, 0, 300, sun, 0, sun, 0, 0, 0, 0, 180, 3, *[0] * 13])
        start += datetime.timedelta(hours=1)
    return rows


EPW_GHI = sum(row[13] for row in epw_rows()[:24]) / 1000


def epw(rows, **options):
    titles = (
        "DESIGN CONDITIONS",
        "TYPICAL/EXTREME PERIODS",
        "GROUND TEMPERATURES",
        "HOLIDAYS/DAYLIGHT SAVINGS",
    )
    head = [
        ["LOCATION", "São Tomé", "-", "STP", "Test", 0, 0.3, 0.0, 0.0, 10.0],
        *([title, 0] for title in titles),
    ]
    head += [
        ["COMMENTS 1", "x"],
        ["COMMENTS 2", "x"],
        ["DATA PERIODS", 1, 1, "Data", "Sunday", "1/1", "12/31"],
    ]
    return as_text([*head, *rows], **options)
