"""From radiation on the horizontal to radiation on the collector. Daily sums are kWh/m²/day.

Equation numbers are those of RETScreen (2004), solar water heating.
"""

import numpy as np
from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats, ratio
from xlsolar.physics import sun

CLEARNESS_RANGE = (0.3, 0.8)  # of the data behind the monthly correlations
SHORT_DAY = 81.4  # sunset hour angle that divides the winter diffuse correlations from the others


def clearness_index(latitude: ArrayLike, month: ArrayLike, ghi: ArrayLike) -> FloatArray:
    """Share of the extraterrestrial radiation that reaches the ground. Eq. 4.

    It is 0 in polar night, and held to 1 where twilight exceeds the mean day's extraterrestrial radiation.
    """
    outside = sun.extraterrestrial(latitude, month)
    return ratio(np.minimum(floats(ghi), outside), outside)


def diffuse_fraction(clearness: ArrayLike, sunset_hour_angle: ArrayLike) -> FloatArray:
    """Diffuse share of a month's radiation, by Erbs, with clearness held to 0.3..0.8. Eqs. 6 and 7.

    >>> round(float(diffuse_fraction(0.5, 90)), 3)
    0.429
    """
    k = np.clip(floats(clearness), *CLEARNESS_RANGE)
    return np.where(
        floats(sunset_hour_angle) <= SHORT_DAY,
        1.391 + k * (-3.560 + k * (4.189 - 2.137 * k)),
        1.311 + k * (-3.022 + k * (3.427 - 1.821 * k)),
    )


def daily_diffuse_fraction(clearness: ArrayLike) -> FloatArray:
    """Diffuse share of one day's radiation, by Collares-Pereira and Rabl. Eq. 14."""
    k = floats(clearness)
    middle = 1.188 + k * (-2.272 + k * (9.473 + k * (-21.865 + 14.648 * k)))
    return np.where(k <= 0.17, 0.99, np.where(k < 0.75, middle, np.where(k < 0.8, 0.632 - 0.54 * k, 0.2)))


def beam_radiation(latitude: ArrayLike, month: ArrayLike, ghi: ArrayLike) -> FloatArray:
    """The beam part of `ghi`. Whatever exceeds the extraterrestrial radiation is diffuse twilight. Eq. 8."""
    clearness = clearness_index(latitude, month, ghi)
    diffuse = diffuse_fraction(clearness, sun.sunset_hour_angle(latitude, month))
    return (1 - diffuse) * np.minimum(floats(ghi), sun.extraterrestrial(latitude, month))


def ground_albedo(air_temperature: ArrayLike) -> FloatArray:
    """Ground reflectance: 0.2 from 0 °C up, rising to snow's 0.7 at −5 °C. Section 2.1.2.

    >>> ground_albedo([10, -2.5, -20]).round(2).tolist()
    [0.2, 0.45, 0.7]
    """
    return floats(np.clip(0.2 - 0.1 * floats(air_temperature), 0.2, 0.7))


def isotropic(
    tilted_beam: ArrayLike, diffuse: ArrayLike, reflected: ArrayLike, slope: ArrayLike
) -> FloatArray:
    """Beam on a slope plus what it sees of an evenly bright sky and ground, in the units given."""
    sky_view = (1 + np.cos(np.radians(floats(slope)))) / 2
    return floats(floats(tilted_beam) + floats(diffuse) * sky_view + floats(reflected) * (1 - sky_view))


def tilted_radiation(
    latitude: ArrayLike,
    month: ArrayLike,
    ghi: ArrayLike,
    slope: ArrayLike,
    azimuth: ArrayLike,
    albedo: ArrayLike = 0.2,
) -> FloatArray:
    """Monthly mean radiation on the collector, by Liu and Jordan. Eq. 5.

    >>> round(float(tilted_radiation(43, 1, 6.44 / 3.6, 60, 0, albedo=0.7)) * 3.6, 1)  # MJ/m²/day
    13.7
    """
    ghi = floats(ghi)
    beam = beam_radiation(latitude, month, ghi)
    tilted_beam = beam * sun.beam_ratio(latitude, month, slope, azimuth)
    return isotropic(tilted_beam, ghi - beam, ghi * floats(albedo), slope)


def global_profile(sunset_hour_angle: ArrayLike, hour_angle: ArrayLike) -> FloatArray:
    """An hour's share of the day's global radiation over its share of the diffuse: a + b cos ω.

    Collares-Pereira and Rabl; eqs. 46 and 47.
    """
    season = np.sin(np.radians(floats(sunset_hour_angle) - 60))
    return floats(
        0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * np.cos(np.radians(floats(hour_angle)))
    )


def noon_diffuse_share(sunset_hour_angle: ArrayLike) -> FloatArray:
    """rd,n: the noon hour's share of the day's diffuse radiation; all of it on the shortest days. Eq. 48."""
    sunset = np.radians(floats(sunset_hour_angle))
    cosine = np.cos(sunset)
    return np.minimum(ratio(np.pi / 24 * (1 - cosine), np.sin(sunset) - sunset * cosine, otherwise=1.0), 1)


def noon_share(sunset_hour_angle: ArrayLike) -> FloatArray:
    """rt,n: the noon hour's share of the day's global radiation; all of it on the shortest days. Eq. 45.

    >>> round(float(noon_share(90)), 3)
    0.142
    """
    return np.minimum(global_profile(sunset_hour_angle, 0) * noon_diffuse_share(sunset_hour_angle), 1)


def noon_ratio(
    latitude: ArrayLike,
    month: ArrayLike,
    ghi: ArrayLike,
    slope: ArrayLike,
    azimuth: ArrayLike,
    albedo: ArrayLike = 0.2,
) -> FloatArray:
    """Rn: radiation on the collector over that on the horizontal, at noon of the mean day. Eq. 44."""
    daily = daily_diffuse_fraction(clearness_index(latitude, month, ghi))
    diffuse = daily / global_profile(sun.sunset_hour_angle(latitude, month), 0)
    tilted_beam = (1 - diffuse) * sun.noon_beam_ratio(latitude, month, slope, azimuth)
    return isotropic(tilted_beam, diffuse, albedo, slope)
