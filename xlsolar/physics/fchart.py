"""The f-Chart method for hot water with storage.

Equation numbers are those of RETScreen (2004), solar water heating. `load` is the month's kWh, with
piping and tank losses added; FR(τα) and FRUL are the values after dirt, incidence and the exchanger.
"""

import numpy as np
from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats, ratio
from xlsolar.physics.sun import days_in

X_MAX = 18.0
Y_MAX = 3.0
STANDARD_STORAGE = 75.0  # L/m²
STORAGE_RANGE = (0.5 * STANDARD_STORAGE, 4 * STANDARD_STORAGE)

_REFERENCE_TEMPERATURE = 100.0


def loss_group(
    area: ArrayLike, fr_ul: ArrayLike, air_temperature: ArrayLike, load: ArrayLike, month: ArrayLike
) -> FloatArray:
    """X before its two corrections: the collector's reference loss over the load; 0 with no load. Eq. 32."""
    loss = floats(fr_ul) * (_REFERENCE_TEMPERATURE - floats(air_temperature)) * 24 * days_in(month) / 1000
    return floats(area) * ratio(loss, load)


def gain_group(
    area: ArrayLike, fr_tau_alpha: ArrayLike, tilted_radiation: ArrayLike, load: ArrayLike, month: ArrayLike
) -> FloatArray:
    """Y: the radiation that the collector absorbs over the load; 0 with no load. Eq. 33."""
    return floats(area) * floats(tilted_radiation) * ratio(floats(fr_tau_alpha) * days_in(month), load)


def storage_correction(storage_per_area: ArrayLike) -> FloatArray:
    """The factor on X for a tank of other than 75 L/m², held to 37.5..300 L/m². Eq. 35.

    >>> storage_correction([75, 300, 1000]).round(4).tolist()
    [1.0, 0.7071, 0.7071]
    """
    return floats(np.sqrt(np.sqrt(STANDARD_STORAGE / np.clip(floats(storage_per_area), *STORAGE_RANGE))))


def water_correction(
    hot_water_temperature: ArrayLike, cold_water: ArrayLike, air_temperature: ArrayLike
) -> FloatArray:
    """The factor on X for the water temperatures. Eq. 36.

    Held at 0: tepid water in hot weather would otherwise turn the collector's loss into a gain.
    """
    air = floats(air_temperature)
    difference = 11.6 + 1.18 * floats(hot_water_temperature) + 3.86 * floats(cold_water) - 2.32 * air
    return ratio(np.maximum(difference, 0), _REFERENCE_TEMPERATURE - air)


def solar_fraction(x: ArrayLike, y: ArrayLike) -> FloatArray:
    """Share of a month's load that the sun supplies, by the f-Chart correlation.

    `x` is the collector's loss and `y` its absorbed radiation, both relative to the load. Eq. 37.

    >>> round(float(solar_fraction(2.0, 1.0)), 4)
    0.6827
    """
    x = np.minimum(floats(x), X_MAX)  # past its minimum the fit would reward larger losses
    y = floats(y)
    return floats(np.clip(y * (1.029 + y * (-0.245 + 0.0215 * y)) + x * (-0.065 + 0.0018 * x), 0, 1))
