"""A collector at a constant mean temperature. Equation numbers are those of ESTIF's simple yield method."""

import numpy as np
from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats, ratio


def power(
    eta0: ArrayLike,
    a1: ArrayLike,
    a2: ArrayLike,
    mean_temperature: ArrayLike,
    irradiance: ArrayLike,
    air_temperature: ArrayLike,
) -> FloatArray:
    """W per m² of collector; negative when it loses more than it gains. Eq. 2.

    >>> round(float(power(0.8, 3.5, 0.015, 50, 1000, 20)), 6)
    681.5
    """
    difference = floats(mean_temperature) - floats(air_temperature)
    return floats(eta0) * floats(irradiance) - difference * (floats(a1) + floats(a2) * difference)


def efficiency(
    eta0: ArrayLike,
    a1: ArrayLike,
    a2: ArrayLike,
    mean_temperature: ArrayLike,
    irradiance: ArrayLike,
    air_temperature: ArrayLike,
) -> FloatArray:
    """Power over irradiance; 0 in the dark. Eq. 1."""
    return ratio(power(eta0, a1, a2, mean_temperature, irradiance, air_temperature), irradiance)


def useful_power(
    eta0: ArrayLike,
    a1: ArrayLike,
    a2: ArrayLike,
    mean_temperature: ArrayLike,
    irradiance: ArrayLike,
    air_temperature: ArrayLike,
) -> FloatArray:
    """W/m² with the loop stopped whenever it would lose heat, and in the dark, however warm the air."""
    gain = power(eta0, a1, a2, mean_temperature, irradiance, air_temperature)
    return floats(np.maximum(gain, 0) * (floats(irradiance) > 0))


def output(
    eta0: ArrayLike,
    a1: ArrayLike,
    a2: ArrayLike,
    mean_temperature: ArrayLike,
    irradiance: ArrayLike,
    air_temperature: ArrayLike,
) -> FloatArray:
    """kWh/m²: the sum of the positive hours of eq. 2, day or night. The hours lie on the last axis.

    >>> round(float(output(0.8, 4, 0, 50, [0, 100, 900], 20)), 6)
    0.6
    """
    hourly = np.maximum(power(eta0, a1, a2, mean_temperature, irradiance, air_temperature), 0)
    return floats(np.atleast_1d(hourly).sum(axis=-1) / 1000)


def system_factor(pipe_losses: ArrayLike, tank_losses: ArrayLike) -> FloatArray:
    """System output over collector output, for custom losses.

    The tank loses its share of what the pipes leave: only that reading gives the published factors.

    >>> round(float(system_factor(0.05, 0.20)), 6)
    0.76
    """
    return (1 - floats(pipe_losses)) * (1 - floats(tank_losses))


def savings_factor(
    system_factor: ArrayLike, boiler_efficiency: ArrayLike, standby_losses: ArrayLike
) -> FloatArray:
    """Fuel saved over system output. `standby_losses` that the boiler avoids are a share of collector output.

    >>> round(float(savings_factor(0.855, 0.85, 0.15)), 2)
    1.38
    """
    return ratio(1 + ratio(standby_losses, system_factor), boiler_efficiency)
