"""The daylight records of a weather file as `SunHours`: beam and diffuse, and few enough to store."""

from collections.abc import Mapping

import numpy as np

from xlsolar.catalogue.packing import MAX_RECORDS
from xlsolar.catalogue.weather.averages import Calendar
from xlsolar.catalogue.weather.records import IntArray
from xlsolar.catalogue.weather.review import Source
from xlsolar.catalogue.weather.sun import Sun
from xlsolar.common.arrays import FloatArray, floats, ratio
from xlsolar.common.months import month_list
from xlsolar.physics.hourly import SunHours

CLOSURE_TOLERANCE = 0.05  # of a month's global radiation; sound files close within 0.03
_CLOSURE_FLOOR = 2.0  # W/m² as a month's mean, so that the polar twilight passes


def sun_hours(source: Source, values: Mapping[str, FloatArray], sun: Sun, calendar: Calendar) -> SunHours:
    ghi = values["ghi"]
    # The global radiation is the measured one, so it is kept and the diffuse takes up any difference.
    beam = np.minimum(_beam(source, values, sun, calendar), ratio(ghi, sun.cos_zenith))
    beam = np.minimum(beam, sun.normal)
    lit = ghi > 0
    hours = calendar.weights(np.isfinite(ghi))[lit]
    group = _groups(calendar.month[lit], sun.hour_angle[lit], ghi[lit])
    total = floats(np.bincount(group, hours))

    def mean(column: FloatArray) -> FloatArray:
        return np.bincount(group, hours * column[lit]) / total

    # Adding the beams as vectors keeps what a group gives to any plane that faces them all.
    beams = np.array([mean(beam * part) for part in sun.direction])
    beam_normal = np.linalg.norm(beams, axis=0)
    south, west, up = np.where(beam_normal > 0, beams, [mean(part) for part in sun.direction])
    zenith = np.minimum(np.degrees(np.arctan2(np.hypot(south, west), up)), 90)
    return SunHours(
        month=np.rint(mean(floats(calendar.month + 1))).astype(np.int64),
        hours=total,
        zenith=zenith,
        sun_azimuth=np.degrees(np.arctan2(west, south)),
        ghi=mean(ghi),
        beam_normal=beam_normal,
        diffuse=np.maximum(mean(ghi) - beams[2], 0),
        air_temperature=mean(calendar.filled(values["air_temperature"])),
    )


def _beam(source: Source, values: Mapping[str, FloatArray], sun: Sun, calendar: Calendar) -> FloatArray:
    """The file's direct radiation where it agrees with the global; elsewhere, that of Erbs's correlation."""
    from pvlib.irradiance import erbs

    ghi, absent = values["ghi"], np.full(len(sun.cos_zenith), np.nan)
    zenith = np.degrees(np.arccos(np.minimum(sun.cos_zenith, 1)))
    estimate = np.asarray(erbs(np.nan_to_num(ghi), zenith, sun.day_of_year)["dni"], np.float64)
    diffuse = values.get("diffuse", absent)
    beam = values.get("beam_normal", ratio(np.maximum(ghi - diffuse, 0), sun.cos_zenith) + 0 * diffuse)
    if np.isnan(beam).all():
        source.warnings.append(f"{source.name} has no direct radiation, so it was estimated from the global.")
    excess = beam * sun.cos_zenith + diffuse - ghi
    beam = np.where((beam == 999) & ~(np.abs(excess) < 0.25 * ghi), np.nan, beam)  # the missing-value code
    excess = np.where(np.isnan(beam) | (diffuse == 999), np.nan, excess)
    monthly_excess, monthly_ghi = calendar.means(excess), calendar.means(ghi)
    unsound = np.abs(monthly_excess) > CLOSURE_TOLERANCE * monthly_ghi + _CLOSURE_FLOOR
    if unsound.any():
        share = 1 + monthly_excess[unsound].sum() / max(monthly_ghi[unsound].sum(), _CLOSURE_FLOOR)
        source.warnings.append(
            f"{source.name}: direct and diffuse radiation add up to {share:.0%} of the global"
            f"{'' if unsound.all() else ' in ' + month_list(unsound)}. The global was kept, and split anew "
            "by the Erbs correlation."
        )
    return np.where(np.isnan(beam) | unsound[calendar.month], estimate, beam)


def _groups(month: IntArray, hour_angle: FloatArray, ghi: FloatArray) -> IntArray:
    """A group for each record: its own, or if there are too many, one of like month, hour and brightness."""
    if len(ghi) <= MAX_RECORDS:
        return np.arange(len(ghi))
    bins = month * 24 + np.floor(np.degrees(hour_angle) / 15).astype(np.int64) % 24
    order = np.lexsort((ghi, bins))
    rank = np.arange(len(ghi)) - np.searchsorted(bins[order], bins[order])
    size = -(-len(ghi) // (MAX_RECORDS - 12 * 24))  # each bin may end with a group that is not full
    group = np.empty(len(ghi), np.int64)
    group[order] = np.cumsum(rank % size == 0) - 1
    return group
