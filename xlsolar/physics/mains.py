"""Mains water: its temperature, and the energy that heats it.

Equation numbers are those of RETScreen (2004), solar water heating.
"""

import numpy as np
from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats
from xlsolar.common.months import MONTHS
from xlsolar.physics.sun import days_in

WATER_HEAT_CAPACITY = 4200.0  # J/kg/°C; a litre is taken as a kilogram


def from_air(air_temperature: ArrayLike) -> FloatArray:
    """Twelve mains temperatures from twelve air temperatures: damped, a month late, at least 1 °C.

    Section 2.1.4.
    """
    air = floats(air_temperature)
    mean = air.mean(axis=-1, keepdims=True)
    return floats(np.maximum(mean + 0.35 * (np.roll(air, 1, axis=-1) - mean), 1))


def from_range(
    minimum: ArrayLike, maximum: ArrayLike, latitude: ArrayLike, month: ArrayLike = MONTHS
) -> FloatArray:
    """Mains temperature on a sine wave, coldest in February in the north and August in the south. Eq. 22.

    >>> from_range(4, 16, latitude=45, month=[2, 5, 8]).round(6).tolist()
    [4.0, 10.0, 16.0]
    """
    low, high = floats(minimum), floats(maximum)
    season = np.where(floats(latitude) < 0, -1, 1) * np.cos(2 * np.pi * (floats(month) - 2) / 12)
    return floats((low + high) / 2 - (high - low) / 2 * season)


def heating_load(
    daily_use: ArrayLike,
    hot_water_temperature: ArrayLike,
    cold_water: ArrayLike,
    month: ArrayLike,
    days_per_week: ArrayLike = 7,
) -> FloatArray:
    """kWh in the month to heat `daily_use` litres on each day of use. Never negative. Eq. 23.

    >>> round(float(heating_load(200, 55, 10, month=4)), 6)
    315.0
    """
    rise = np.maximum(floats(hot_water_temperature) - floats(cold_water), 0)
    litres = floats(daily_use) * floats(days_per_week) / 7 * days_in(month)
    return floats(litres * rise * (WATER_HEAT_CAPACITY / 3.6e6))
