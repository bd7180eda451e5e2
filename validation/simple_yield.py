"""The ESTIF yield from twelve monthly means, against the sum over every hour."""

from pathlib import Path

import numpy as np

from validation import weather
from validation.report import difference, print_table, weather_folder
from xlsolar.common.arrays import FloatArray
from xlsolar.systems.parts import Site
from xlsolar.systems.simple_yield import monthly_output

COLLECTORS = {"Flat": (0.78, 3.5, 0.015), "Tube": (0.65, 1.2, 0.006)}  # η0, a1, a2
TEMPERATURES = (25, 50, 75)


def hourly_output(hours: weather.Weather, site: Site, collector: str, temperature: float) -> FloatArray:
    """kWh/m² in each month."""
    eta0, a1, a2 = COLLECTORS[collector]
    irradiance, excess = hours.irradiance(site), temperature - hours.hourly("temp_air")
    power = eta0 * irradiance - a1 * excess - a2 * excess**2
    return hours.monthly_sums(np.maximum(power, 0)) / 1000


def annual_outputs(hours: weather.Weather, collector: str, temperature: float) -> tuple[float, float]:
    """From the monthly means and from the hours, facing the equator at a slope equal to the latitude."""
    site = hours.site(slope=abs(hours.latitude))
    from_means = monthly_output(site, *COLLECTORS[collector], temperature).sum()
    return float(from_means), float(hourly_output(hours, site, collector, temperature).sum())


def main(folder: Path) -> None:
    cases = [(collector, temperature) for collector in COLLECTORS for temperature in TEMPERATURES]
    print_table(
        "Annual error of the monthly route",
        ["Site", *(f"{collector}, {temperature} °C" for collector, temperature in cases)],
        (
            [city, *(difference(*annual_outputs(weather.read(folder, city), *case)) for case in cases)]
            for city in weather.FILES
        ),
    )


if __name__ == "__main__":
    main(weather_folder(__doc__))
