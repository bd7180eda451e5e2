"""From hourly records to a climate: drop what cannot be real, average the rest, and say what was done."""

from collections.abc import Mapping

import numpy as np

from xlsolar.catalogue.climate import VARIABLES, Climate
from xlsolar.catalogue.weather import sunshine
from xlsolar.catalogue.weather.averages import LEAST_SHARE, Calendar
from xlsolar.catalogue.weather.records import Records
from xlsolar.catalogue.weather.review import LABELS, Source, finish
from xlsolar.catalogue.weather.sun import Sun, locate
from xlsolar.catalogue.weather.units import declared_unit
from xlsolar.common.arrays import FloatArray
from xlsolar.common.errors import InputError
from xlsolar.common.months import month_list
from xlsolar.common.text import word_list

Values = dict[str, FloatArray]

# Beyond these a value is a missing-value code or a fault. Humidity's and wind's are the EPW format's own.
_POSSIBLE = {
    "ghi": (-20, 1600),  # a pyranometer reads a little below zero at night
    "beam_normal": (-20, 1600),
    "diffuse": (-20, 1600),
    "air_temperature": (-90, 70),
    "dew_point": (-90, 70),
    "humidity": (0, 110),
    "wind_speed": (0, 40),
}
_RADIATION = ("ghi", "beam_normal", "diffuse")
_ESSENTIAL = ("ghi", "air_temperature")
_KWH_PER_DAY = 24 / 1000  # from a mean W/m²


def to_climate(source: Source, records: Records, headings: Mapping[str, str] | None = None) -> Climate:
    """`headings` holds the text that declares each column's unit, in a format that has such text."""
    calendar = Calendar(records, source.name)
    if (thin := calendar.thin_months(np.ones(len(records.month), dtype=np.bool_))).any():
        raise InputError(
            f"{source.name} has no records, or too few, for {month_list(thin)}. Every month needs "
            f"{LEAST_SHARE:.0%} of its hours, by day and by night: use a file of a whole year"
        )
    if repeats := len(calendar.stamp) - len(np.unique(calendar.stamp)):
        source.warnings.append(
            f"{source.name}: {repeats:,} records repeat another's time and were averaged in."
        )
    values = _possible(source, _in_our_units(source, records, headings or {}, calendar.step))
    sun = locate(source, records, values, calendar)
    _settle_radiation(source, values, sun)
    _settle_humidity(source, values)
    means = _means(source, values, calendar)
    hours = None
    if all(name in means for name in _ESSENTIAL):
        hours = sunshine.sun_hours(source, values, sun, calendar)
    return finish(source, means, hours)


def _in_our_units(source: Source, records: Records, headings: Mapping[str, str], step: float) -> Values:
    values = dict(records.values)
    for name, heading in headings.items():
        like = "ghi" if name in _RADIATION else "air_temperature" if name == "dew_point" else name
        if unit := declared_unit(like, heading):
            scale = unit.scale
            if name in _RADIATION:  # the scale gives kWh/m² in a day, or in the record's interval
                scale = scale / _KWH_PER_DAY if unit.is_power else scale * 1000 / step
            # A code is a code in any unit: 99.9 km/h would otherwise pass for a storm.
            is_code = np.isin(values[name], (99.9, 999, 9999, -999)) & (not np.isclose(scale, 1))
            values[name] = np.where(is_code, np.nan, values[name] * scale + unit.offset)
    return values


def _possible(source: Source, values: Values) -> Values:
    """The columns that hold anything, with NaN for every value that cannot be a measurement."""
    if "humidity" in values and "air_temperature" in values:  # 99.9% is real in fog, but not beside 99.9 °C
        both = (values["humidity"] == 99.9) & (values["air_temperature"] == 99.9)
        values["humidity"] = np.where(both, np.nan, values["humidity"])
    kept = {}
    for name, column in values.items():
        low, high = _POSSIBLE[name]
        known = (low <= column) & (column <= high)
        if known.any() and (name not in (*_RADIATION, "humidity") or column[known].max() > 0):
            kept[name] = np.where(known, np.maximum(column, 0) if name in _RADIATION else column, np.nan)
    if "humidity" in kept and np.nanmax(kept["humidity"]) <= 1.1:
        source.warnings.append(
            f"{source.name}: humidity is in fractions, which were multiplied by 100 to give %."
        )
        kept["humidity"] = kept["humidity"] * 100
    return kept


def _settle_radiation(source: Source, values: Values, sun: Sun) -> None:
    """Tell the code 999 from a bright noon, and make the global radiation if the file has only its parts."""
    absent = np.full(len(sun.cos_zenith), np.nan)
    parts = values.get("beam_normal", absent) * sun.cos_zenith + values.get("diffuse", absent)
    if "ghi" not in values and np.isfinite(parts).any():
        source.warnings.append(f"{source.name} has no global radiation, so direct and diffuse were added up.")
        values["ghi"] = parts
    if "ghi" in values:
        ghi = values["ghi"]
        is_code = np.isin(ghi, (99.9, 999)) & ((np.abs(parts - ghi) > 0.25 * ghi) | (ghi > sun.ceiling))
        ghi = np.where(is_code, np.nan, ghi)
        values["ghi"] = np.where(np.isnan(ghi) & (sun.cos_zenith == 0), 0.0, ghi)  # the night is no gap


def _settle_humidity(source: Source, values: Values) -> None:
    from pvlib.atmosphere import rh_from_tdew

    if "humidity" not in values and {"dew_point", "air_temperature"} <= values.keys():
        source.warnings.append(f"{source.name} has no relative humidity, so it was found from the dew point.")
        values["humidity"] = np.minimum(rh_from_tdew(values["air_temperature"], values["dew_point"]), 100)


def _means(source: Source, values: Values, calendar: Calendar) -> Values:
    means, gaps, problems = {}, [], []
    for name in filter(values.__contains__, VARIABLES):
        known = np.isfinite(values[name])
        if (thin := calendar.thin_months(known)).any():
            text = (
                f"{source.name}: {LABELS[name]} is missing or impossible for too much of {month_list(thin)}"
            )
            if name in _ESSENTIAL:
                problems.append(f"{text}. Fill the gap, or use another file")
            else:
                source.warnings.append(f"{text}, so it was not used.")
            continue
        if count := calendar.gaps(known):
            gaps.append(f"{count:,} of {LABELS[name]}")
        means[name] = calendar.means(values[name]) * (_KWH_PER_DAY if name == "ghi" else 1)
    if problems:
        raise InputError(*problems)
    if gaps:
        source.warnings.append(
            f"{source.name}: missing or impossible values were left out of the means: {word_list(gaps)}, in "
            f"{calendar.expected:,} records."
        )
    return means
