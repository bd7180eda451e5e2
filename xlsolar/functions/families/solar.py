"""Sun, sky and mains water."""

from xlsolar.common.arrays import FloatArray
from xlsolar.common.cells import Grid
from xlsolar.functions.conversion import shape_of
from xlsolar.functions.function import Family, refuse
from xlsolar.functions.ranges import series
from xlsolar.functions.vocabulary import (
    AIR_TEMPERATURE,
    AZIMUTH,
    CLEARNESS,
    GHI,
    LATITUDE,
    MONTH,
    SLOPE,
    SURFACE,
    check_radiation,
    facing,
    number,
    surface,
)
from xlsolar.physics import mains, radiation, sky, sun

FAMILY = Family("Sun and sky")

_AIR_TEMPERATURES = AIR_TEMPERATURE.called(
    "air_temperatures", "Twelve monthly mean air temperatures, °C, January to December, in a row or a column."
)

FAMILY.add(
    "SOLAR_DECLINATION", "The sun's declination on the month's mean day, degrees.", sun.declination, MONTH
)
FAMILY.add(
    "SOLAR_SUNSET_ANGLE",
    "Sunset hour angle on the month's mean day, degrees: 0 in polar night, 180 under the midnight sun.",
    sun.sunset_hour_angle,
    LATITUDE,
    MONTH,
)
FAMILY.add(
    "SOLAR_DAYLIGHT_HOURS",
    "Hours from sunrise to sunset on the month's mean day.",
    sun.daylight_hours,
    LATITUDE,
    MONTH,
)
FAMILY.add(
    "SOLAR_H0",
    "Radiation on a horizontal surface outside the atmosphere, kWh/m²/day.",
    sun.extraterrestrial,
    LATITUDE,
    MONTH,
)


@FAMILY.function("Clearness index: ghi over SOLAR_H0. It is 0 in polar night.", LATITUDE, MONTH, GHI)
def solar_clearness(latitude: FloatArray, month: FloatArray, ghi: FloatArray) -> FloatArray:
    check_radiation(latitude, month, ghi)
    return radiation.clearness_index(latitude, month, ghi)


@FAMILY.function(
    "Diffuse share of the month's radiation on the horizontal, with the clearness held to 0.3 to 0.8.",
    LATITUDE,
    MONTH,
    GHI,
)
def solar_diffuse_fraction(latitude: FloatArray, month: FloatArray, ghi: FloatArray) -> FloatArray:
    clearness = solar_clearness(latitude, month, ghi)
    return radiation.diffuse_fraction(clearness, sun.sunset_hour_angle(latitude, month))


@FAMILY.function(
    "Rb: the day's beam radiation on the collector over that on the horizontal.",
    LATITUDE,
    MONTH,
    SLOPE,
    AZIMUTH,
)
def solar_rb(latitude: FloatArray, month: FloatArray, slope: FloatArray, azimuth: FloatArray) -> FloatArray:
    return sun.beam_ratio(latitude, month, slope, facing(azimuth, latitude))


FAMILY.add(
    "SOLAR_ALBEDO",
    "Ground reflectance: 0.2 from 0 °C up, rising to snow's 0.7 at -5 °C.",
    radiation.ground_albedo,
    AIR_TEMPERATURE,
)


@FAMILY.function("Monthly mean radiation on the collector, kWh/m²/day, under an isotropic sky.", *SURFACE)
def solar_ht(*values: FloatArray) -> FloatArray:
    return radiation.tilted_radiation(*surface(*values))


FAMILY.add("SKY_TEMP", "Monthly mean sky temperature, °C.", sky.sky_temperature, AIR_TEMPERATURE, CLEARNESS)
FAMILY.add(
    "SKY_LONGWAVE",
    "Long-wave sky radiation less that of a black body at air temperature, W/m². Never positive.",
    sky.relative_longwave,
    AIR_TEMPERATURE,
    CLEARNESS,
)


@FAMILY.function(
    "Twelve mains water temperatures, °C, laid out like the air temperatures.",
    _AIR_TEMPERATURES,
    takes_ranges=True,
)
def cold_water(air_temperatures: Grid) -> FloatArray:
    air = series(_AIR_TEMPERATURES, air_temperatures, 12, 12, "twelve, January to December")
    return mains.from_air(air).reshape(shape_of(air_temperatures))


@FAMILY.function(
    "Mains water temperature, °C, on a sine wave between the year's extremes.",
    number("cold_water_min"),
    number("cold_water_max"),
    LATITUDE,
    MONTH,
)
def cold_water_manual(
    least: FloatArray, most: FloatArray, latitude: FloatArray, month: FloatArray
) -> FloatArray:
    refuse(
        least > most,
        lambda row: f"cold_water_min is {least[row]:.10g}, above cold_water_max, {most[row]:.10g}: swap them",
    )
    return mains.from_range(least, most, latitude, month)
