"""Sun, sky and mains water."""

import numpy as np

from xlsolar.common.arrays import FloatArray
from xlsolar.common.cells import Grid
from xlsolar.functions.arguments import Month, Number
from xlsolar.functions.function import Family
from xlsolar.functions.ranges import twelve_months

FAMILY = Family("Sun and sky")
_AIR = Number("air_temperatures", "Twelve monthly mean air temperatures, °C.", low=-90, high=60)


@FAMILY.function(
    "Share of a month's load that the sun supplies, by the f-Chart correlation.",
    Number("x", "Collector loss over the load.", low=0),
    Number("y", "Absorbed radiation over the load.", low=0),
)
def fchart_f(x: FloatArray, y: FloatArray) -> FloatArray:
    x = np.minimum(x, 18)
    return np.clip(1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3, 0, 1)


@FAMILY.function(
    "The sun's declination on the month's mean day, degrees.",
    Month("month", "1 to 12, a month's name or a date."),
)
def solar_declination(month: FloatArray) -> FloatArray:
    day = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])[month.astype(int) - 1]
    return np.asarray(23.45 * np.sin(2 * np.pi * (284 + day) / 365))


@FAMILY.function(
    "Efficiency of a transpired-plate air collector.",
    Number("flow_per_area", "Airflow, L/s per m² of collector.", low=0, high=100),
    Number("wind_speed", "Free-stream wind, m/s.", low=0, high=40),
    Number("absorptivity", "Solar absorptivity of the plate.", low=0, high=1).or_blank(0.94),
)
def sah_efficiency(flow_per_area: FloatArray, wind_speed: FloatArray, absorptivity: FloatArray) -> FloatArray:
    loss = 20 * 0.35 * wind_speed / flow_per_area + 7
    return absorptivity / (1 + loss / (flow_per_area * 1.223 * 1.005 * (1 - 0.005 * flow_per_area)))


@FAMILY.function("Twelve monthly mains water temperatures, °C.", _AIR, takes_ranges=True)
def cold_water(air_temperatures: Grid) -> FloatArray:
    air = twelve_months(_AIR, air_temperatures)
    return np.asarray(np.maximum(air.mean() + 0.35 * (np.roll(air, 1) - air.mean()), 1))
