"""Greenhouse gases of the heat that the sun displaces. Factors are in t CO2e per MWh."""

from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats
from xlsolar.economics.fuels import GWP_CH4, GWP_N2O

_TONNES_PER_MWH = 0.0036  # of one kg/GJ


def fuel_factor(
    co2: ArrayLike, ch4: ArrayLike, n2o: ArrayLike, gwp_ch4: ArrayLike = GWP_CH4, gwp_n2o: ArrayLike = GWP_N2O
) -> FloatArray:
    """Emissions per MWh of fuel burnt, from each gas in kg/GJ.

    >>> round(float(fuel_factor(56.1, 0.003, 0.001)), 4)
    0.2032
    """
    return _TONNES_PER_MWH * (floats(co2) + floats(gwp_ch4) * floats(ch4) + floats(gwp_n2o) * floats(n2o))


def heat_factor(factor: ArrayLike, heater_efficiency: ArrayLike) -> FloatArray:
    """Emissions per MWh of heat, from those per MWh of fuel or electricity bought."""
    return floats(factor) / floats(heater_efficiency)


def grid_factor(
    shares: ArrayLike, factors: ArrayLike, efficiencies: ArrayLike, transmission_losses: ArrayLike
) -> FloatArray:
    """Emissions per MWh of electricity delivered. The fuels lie on the last axis.

    >>> round(float(grid_factor([0.5], [0.2], [0.4], 0.2)), 4)
    0.3125
    """
    generated = (floats(shares) * floats(factors) / floats(efficiencies)).sum(axis=-1)
    return floats(generated / (1 - floats(transmission_losses)))


def reduction(
    energy_delivered: ArrayLike, base_factor: ArrayLike, pump_energy: ArrayLike, electricity_factor: ArrayLike
) -> FloatArray:
    """Tonnes of CO2e avoided, from kWh of heat delivered and kWh of pump electricity."""
    avoided = floats(energy_delivered) * floats(base_factor)
    return (avoided - floats(pump_energy) * floats(electricity_factor)) / 1000
