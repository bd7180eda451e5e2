"""Monthly values as a file writes them, turned into twelve means in our units."""

import calendar
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.tables import Decimal
from xlsolar.catalogue.weather.review import LABELS, LIMITS, UNITS, Source, finish
from xlsolar.catalogue.weather.units import Unit, declared_unit
from xlsolar.common.arrays import FloatArray
from xlsolar.common.errors import InputError
from xlsolar.common.months import DAYS_IN_MONTH, MONTH_NAMES, month_list
from xlsolar.common.text import fold, parse_number, shorten

_NO_VALUE = {"", "na", "n a", "nan", "null", "none", "missing"}
_CODES = (999.0, 999.9, 9999.0, 99999.0, -99.0, -99.9, -999.0, -999.9, -9999.0, -9900.0)
_DOUBTFUL_CODES = (99.9, 999.0, 999.9)  # in a month's kWh/m² or MJ/m² these are real values too
_HEADINGS = {
    "ghi": "kWh/m2/day, kWh/m2/month, MJ/m2/day or W/m2",
    "air_temperature": "°C, °F or K",
    "humidity": "%",
    "wind_speed": "m/s, km/h, mph or knots",
}


@dataclass(frozen=True)
class Entry:
    year: int | None
    month: int
    text: str
    place: str  # such as "line 7"


@dataclass(frozen=True)
class Series:
    heading: str  # with the unit, if the file states one
    entries: list[Entry]


def to_climate(source: Source, series: Mapping[str, Series], decimal: Decimal) -> Climate:
    means = {}
    problems: list[str] = []
    for variable, each in series.items():
        try:
            if (monthly := _means(source, variable, each, decimal)) is not None:
                means[variable] = monthly
        except InputError as error:
            problems += map(str, error.problems)
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return finish(source, means)


def _means(source: Source, variable: str, series: Series, decimal: Decimal) -> FloatArray | None:
    _check_months(source.name, series.entries)
    months = np.array([entry.month - 1 for entry in series.entries])
    raw = np.array([_number(source.name, entry, decimal) for entry in series.entries])
    raw[_is_code(source, variable, series, raw)] = np.nan
    known = np.isfinite(raw)
    if not known.any():
        return None
    counts = np.bincount(months[known], minlength=12)
    if not counts.all():
        gap = next(entry for entry in series.entries if not counts[entry.month - 1])
        raise InputError(
            f"{source.name}, {gap.place}: {LABELS[variable]} is missing for {month_list(counts == 0)} "
            f"(found {repr(gap.text) if gap.text else 'a blank'}). Fill in every month"
        )
    if gaps := int((~known).sum()):
        source.warnings.append(
            f"{source.name}: {gaps} of {len(raw)} monthly values of {LABELS[variable]} are missing and were "
            "left out of the means."
        )
    unit = _unit(source, variable, series, raw[known])
    values = raw * unit.scale + unit.offset
    if unit.period == "month":
        values /= [_days(entry) for entry in series.entries]
    return np.bincount(months[known], values[known], 12) / counts


def _check_months(name: str, entries: list[Entry]) -> None:
    seen: set[tuple[int | None, int]] = set()
    for entry in entries:
        if (entry.year, entry.month) in seen:
            raise InputError(
                f"{name}, {entry.place}: {MONTH_NAMES[entry.month - 1]} comes twice. Keep one value for each "
                "month of one place; for several years, add a Year column"
            )
        seen.add((entry.year, entry.month))
    absent = ~np.isin(np.arange(1, 13), [entry.month for entry in entries])
    if absent.any():
        raise InputError(f"{name} has no values for {month_list(absent)}: all twelve months are needed")


def _number(name: str, entry: Entry, decimal: Decimal) -> float:
    if fold(entry.text) in _NO_VALUE:
        return np.nan
    try:
        return parse_number(entry.text.removesuffix("%"), decimal)
    except InputError as error:
        raise InputError(f"{name}, {entry.place}: {error}") from None


def _is_code(source: Source, variable: str, series: Series, raw: FloatArray) -> list[int]:
    """Which values are missing-value codes. One that could be real must fit the months on either side."""
    codes = np.isin(raw, _CODES + _DOUBTFUL_CODES)
    real = np.isfinite(raw) & ~codes
    months = np.array([entry.month for entry in series.entries])
    for index in np.flatnonzero(np.isin(raw, _DOUBTFUL_CODES)) if variable == "ghi" else ():
        entry = series.entries[index]
        beside = raw[real & np.isin((months - entry.month) % 12, (11, 0, 1))]
        if len(beside) and 0.8 * beside.min() <= raw[index] <= 1.2 * beside.max():
            codes[index] = False
            source.warnings.append(
                f"{source.name}, {entry.place}: {entry.text} looks like a missing-value code, but it fits "
                "the months beside it and was taken as real."
            )
    return np.flatnonzero(codes).tolist()


def _unit(source: Source, variable: str, series: Series, values: FloatArray) -> Unit:
    """The declared unit. Without one, ours is assumed if the values fit it, and never in silence."""
    heading = f"{source.name}: {shorten(series.heading)!r}"
    low, high = LIMITS[variable]
    unit = declared_unit(variable, series.heading)
    if variable == "humidity" and values.max() <= 1 and (unit is None or unit.scale == 1):
        source.warnings.append(f"{heading} holds fractions, which were multiplied by 100 to give %.")
        return Unit(100.0)
    if unit is None:
        in_brackets = re.findall(r"[(\[]([^)\]]*)", series.heading)
        strange = [text for text in in_brackets if not re.search(r"\d ?m\b|mean|av[eg]|^\W*$", text.lower())]
        if strange or values.min() < low or values.max() > high:
            fault = "is in an unknown unit" if strange else f"has no unit, and cannot be in {UNITS[variable]}"
            raise InputError(f"{heading} {fault}. Put one of these in its heading: {_HEADINGS[variable]}")
        if variable != "humidity" and series.heading != variable:  # our own names carry our units
            source.warnings.append(f"{heading} has no unit, and was taken to be in {UNITS[variable]}.")
        return Unit()
    if variable == "ghi" and unit.period is None:
        # A month's total is thirty times a day's, so only one of them can fit.
        unit = replace(unit, period="day" if values.max() * unit.scale <= high else "month")
        source.warnings.append(f"{heading} states no period. By its size it was read as per {unit.period}.")
    return unit


def _days(entry: Entry) -> float:
    is_leap_february = entry.month == 2 and entry.year is not None and calendar.isleap(entry.year)
    return float(DAYS_IN_MONTH[entry.month - 1]) + is_leap_february
