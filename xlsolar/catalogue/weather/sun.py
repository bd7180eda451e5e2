"""Where the sun stands during each record, and whether the file's clock agrees."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from xlsolar.catalogue.weather.averages import Calendar
from xlsolar.catalogue.weather.records import IntArray, Records
from xlsolar.catalogue.weather.review import Source
from xlsolar.common.arrays import FloatArray, floats
from xlsolar.common.months import DAYS_IN_MONTH

# Morning and afternoon cloud, and stamps in solar time, move the centre by up to about half an hour.
# A wrong time zone moves it by a whole one.
CLOCK_TOLERANCE = 0.7  # hours

_RADIANS_PER_HOUR = np.pi / 12
_TWILIGHT = 50.0  # W/m²


@dataclass(frozen=True)
class Sun:
    direction: FloatArray  # unit vectors, as rows of south, west and up
    hour_angle: FloatArray  # radians
    day_of_year: IntArray
    normal: FloatArray  # W/m² facing the sun outside the atmosphere

    @property
    def cos_zenith(self) -> FloatArray:
        """0 at night."""
        return floats(np.maximum(self.direction[2], 0))

    @property
    def ceiling(self) -> FloatArray:
        """The most that can fall on the horizontal, W/m²."""
        return self.normal * self.cos_zenith + _TWILIGHT


def locate(source: Source, records: Records, values: Mapping[str, FloatArray], calendar: Calendar) -> Sun:
    from pvlib.irradiance import get_extra_radiation
    from pvlib.solarposition import declination_spencer71, equation_of_time_spencer71

    day = (np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH).astype(np.int64)[records.month - 1] + records.day
    utc = records.clock - records.utc_offset
    moment = day + (utc - 12) / 24
    solar_time = utc + (source.longitude or 0) / 15 + equation_of_time_spencer71(moment) / 60
    angle = (solar_time - 12) * _RADIANS_PER_HOUR
    if (radiation := values.get("ghi", values.get("diffuse"))) is not None:
        angle = angle - _clock_error(source, angle, calendar.filled(radiation)) * _RADIANS_PER_HOUR
    angle = (angle + np.pi) % (2 * np.pi) - np.pi

    latitude, declination = np.radians(source.latitude or 0), declination_spencer71(moment)
    if not records.is_instant:
        angle = _middle_of_sunlit_part(angle, calendar.step * _RADIANS_PER_HOUR, latitude, declination)
    towards_noon = np.cos(declination) * np.cos(angle)
    direction = np.array(
        [
            np.sin(latitude) * towards_noon - np.cos(latitude) * np.sin(declination),
            np.cos(declination) * np.sin(angle),
            np.cos(latitude) * towards_noon + np.sin(latitude) * np.sin(declination),
        ]
    )
    return Sun(direction, angle, day, np.asarray(get_extra_radiation(day), np.float64))


def _clock_error(source: Source, angle: FloatArray, radiation: FloatArray) -> float:
    """Hours by which the radiation centres after solar noon; 0 where that is within what weather does."""
    late = float(np.angle(radiation @ np.exp(1j * angle))) / _RADIANS_PER_HOUR
    if abs(late) <= CLOCK_TOLERANCE:
        return 0.0
    source.warnings.append(
        f"{source.name}: the radiation centres {abs(late):.1f} h {'after' if late > 0 else 'before'} solar "
        "noon, so its time zone or longitude is wrong. The hours were moved to fit the sun; the monthly "
        "means do not depend on it."
    )
    return late


def _middle_of_sunlit_part(
    angle: FloatArray, width: float, latitude: float, declination: FloatArray
) -> FloatArray:
    sunset = np.arccos(np.clip(-np.tan(latitude) * np.tan(declination), -1, 1))
    start, end = np.maximum(angle - width / 2, -sunset), np.minimum(angle + width / 2, sunset)
    return np.where((start < end) & (sunset < np.pi), (start + end) / 2, angle)
