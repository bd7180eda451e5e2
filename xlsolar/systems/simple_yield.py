"""ESTIF's simple yield: a collector at one mean temperature all year, then fixed factors to fuel saved."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats
from xlsolar.common.months import MONTHS
from xlsolar.physics import estif, radiation
from xlsolar.physics.hourly import SunHours
from xlsolar.physics.typical_days import typical_days
from xlsolar.systems.parts import Site


class Application(NamedTuple):
    """A row of the source's Tables 1 and 2. The losses are shares of the collector's output."""

    mean_temperature: float  # °C, or °C above the reference temperature
    offset_from_reference: bool  # the reference is the network's return, or the process temperature
    system_factor: float  # system output over collector output
    savings_factor: float  # fuel saved over system output
    pipe_losses: float
    tank_losses: float
    boiler_efficiency: float
    standby_losses: float

    def temperature(self, reference: ArrayLike = 0) -> FloatArray:
        """The collector's mean temperature; `reference` counts only where the application has one."""
        return self.mean_temperature + floats(reference) * self.offset_from_reference


APPLICATIONS = {
    "pool": Application(30.0, False, 0.76, 1.31, 0.05, 0.20, 0.85, 0.10),
    "hot water boiler": Application(50.0, False, 0.86, 1.38, 0.10, 0.05, 0.85, 0.15),
    "hot water electric": Application(50.0, False, 0.86, 1.00, 0.10, 0.05, 1.00, 0.0),
    "combi": Application(60.0, False, 0.77, 1.31, 0.10, 0.15, 0.85, 0.10),
    "district heating": Application(5.0, True, 0.95, 1.05, 0.05, 0.0, 0.95, 0.0),
    "cooling": Application(90.0, False, 0.90, 1.11, 0.05, 0.05, 0.90, 0.0),
    "process heat": Application(10.0, True, 0.90, 1.11, 0.05, 0.05, 0.90, 0.0),
}


def monthly_output(
    site: Site,
    eta0: ArrayLike,
    a1: ArrayLike,
    a2: ArrayLike,
    mean_temperature: ArrayLike,
    hours: SunHours | None = None,
) -> FloatArray:
    """kWh per m² of collector in each month, before `month_use`. Any argument may differ by month.

    It sums the measured `hours` if there are any, and otherwise days made from the site's monthly means.
    """
    albedo = radiation.ground_albedo(site.air_temperature)
    if hours is None:
        return output_from_means(
            eta0, a1, a2, mean_temperature,
            site.latitude, MONTHS, site.ghi, site.air_temperature, site.slope, site.azimuth, albedo,
        )  # fmt: skip

    def by_record(value: ArrayLike) -> FloatArray:
        return (floats(value) * np.ones(12))[..., hours.month - 1]

    irradiance = tilted_irradiance(hours, by_record(site.slope), by_record(site.azimuth), by_record(albedo))
    power = estif.useful_power(
        by_record(eta0), by_record(a1), by_record(a2), by_record(mean_temperature),
        irradiance, hours.air_temperature,
    )  # fmt: skip
    return floats((power * hours.hours) @ (hours.month[:, None] == MONTHS) / 1000)


def output_from_means(
    eta0: ArrayLike,
    a1: ArrayLike,
    a2: ArrayLike,
    mean_temperature: ArrayLike,
    latitude: ArrayLike,
    month: ArrayLike,
    ghi: ArrayLike,
    air_temperature: ArrayLike,
    slope: ArrayLike,
    azimuth: ArrayLike,
    albedo: ArrayLike,
) -> FloatArray:
    """kWh per m² of collector in a month, from its mean radiation and temperature alone."""
    days = typical_days(latitude, month, ghi, air_temperature, slope, azimuth, albedo)
    eta0, a1, a2, mean = (floats(each)[..., None, None] for each in (eta0, a1, a2, mean_temperature))
    power = estif.useful_power(eta0, a1, a2, mean, days.irradiance, days.air_temperature)
    return floats((power * days.hours).sum(axis=(-2, -1)) / 1000)


def tilted_irradiance(hours: SunHours, slope: ArrayLike, azimuth: ArrayLike, albedo: ArrayLike) -> FloatArray:
    """W/m² on the collector in each record, under an isotropic sky as in the monthly model."""
    tilt, zenith = np.radians(floats(slope)), np.radians(hours.zenith)
    turn = np.radians(hours.sun_azimuth - floats(azimuth))
    facing = np.cos(zenith) * np.cos(tilt) + np.sin(zenith) * np.sin(tilt) * np.cos(turn)
    beam = hours.beam_normal * np.maximum(facing, 0)
    return radiation.isotropic(beam, hours.diffuse, hours.ghi * floats(albedo), slope)
