"""The hot-water load, the collector loop and the f-Chart method."""

from dataclasses import replace

from xlsolar.common.arrays import FloatArray
from xlsolar.functions.arguments import NOT_FOUND, Number
from xlsolar.functions.conversion import CallError
from xlsolar.functions.function import Family, refuse
from xlsolar.functions.vocabulary import (
    AIR_TEMPERATURE,
    CLEARNESS,
    COLD_WATER,
    COLLECTOR_AREA,
    DAYLIGHT_HOURS,
    DAYS_PER_WEEK,
    ENERGY_DELIVERED,
    FR_UL,
    MONTH,
    OPTICAL_GAIN,
    TILTED_RADIATION,
    WIND_SPEED,
    amount,
    choice,
    number,
)
from xlsolar.physics import collector, fchart, mains, sky
from xlsolar.systems.hot_water import BUILDING_USE

FAMILY = Family("Hot water")

_UNGLAZED = collector.GENERIC["unglazed"]
_HOT_WATER = number("hot_water_temperature")
_LOAD = Number(
    "monthly_load",
    "The month's load, kWh: SWH_LOAD times (1 + piping and tank losses).",
    low=0,
    above_low=True,
)
_AREA = replace(COLLECTOR_AREA, low=0)  # so that a curve against area can start at the origin
_LOOP_GAIN = OPTICAL_GAIN.saying("FR(τα) over the month: SWH_OPTICAL_GAIN times SWH_EXCHANGER_FACTOR.")


@FAMILY.function(
    "Estimated hot-water use, L/day. The figures for a house and a laundromat are assumptions.",
    choice("building_type", "One of"),
    number(
        "building_units", "Occupants, flats, rooms, beds, students, staff, meals a day, pupils or machines."
    ),
    number("occupancy").or_blank(1),
)
def swh_daily_use(building_type: str, units: FloatArray, occupancy: FloatArray) -> FloatArray:
    litres = BUILDING_USE[building_type].litres
    if litres is None:
        raise CallError(
            NOT_FOUND, f"building_type is {building_type!r}, which has no estimate: use your own volume"
        )
    return litres * units * occupancy


def _check_water(hot: FloatArray, cold: FloatArray) -> None:
    refuse(
        hot < cold,
        lambda row: (
            f"hot_water_temperature is {hot[row]:.10g}, below cold_water, {cold[row]:.10g}: check their order"
        ),
    )


@FAMILY.function(
    "Energy to heat the month's water, kWh.",
    number("daily_use"),
    _HOT_WATER,
    COLD_WATER,
    MONTH,
    DAYS_PER_WEEK,
)
def swh_load(
    use: FloatArray, hot: FloatArray, cold: FloatArray, month: FloatArray, days: FloatArray
) -> FloatArray:
    _check_water(hot, cold)
    return mains.heating_load(use, hot, cold, month, days)


FAMILY.add(
    "SWH_OPTICAL_GAIN",
    "FR(τα) over a month: the rated value less 5% for oblique sun, and less snow and dirt.",
    collector.mean_optical_gain,
    number("fr_tau_alpha"),
    number("dirt_losses").or_blank(0),
)
FAMILY.add(
    "SWH_EXCHANGER_FACTOR",
    "What a heat exchanger leaves of both FR(τα) and FRUL.",
    collector.exchanger_factor,
    FR_UL,
    number("exchanger_effectiveness"),
)


@FAMILY.function(
    "FR(τα) of an unglazed collector, which feels a fifth of the wind. The defaults are the generic collector.",
    WIND_SPEED,
    number("fr_tau_alpha", "In calm air.").or_blank(_UNGLAZED.fr_tau_alpha),
    number("fr_tau_alpha_wind").or_blank(_UNGLAZED.fr_tau_alpha_wind),
)
def swh_unglazed_fr_tau_alpha(wind_speed: FloatArray, calm: FloatArray, wind_term: FloatArray) -> FloatArray:
    return collector.unglazed_rating(calm, 0, wind_term, 0, wind_speed)[0]


@FAMILY.function(
    "FRUL of an unglazed collector, W/m²/°C, in a fifth of the wind. The defaults are the generic collector.",
    WIND_SPEED,
    number("fr_ul", "In calm air.").or_blank(_UNGLAZED.fr_ul),
    number("fr_ul_wind").or_blank(_UNGLAZED.fr_ul_wind),
)
def swh_unglazed_fr_ul(wind_speed: FloatArray, calm: FloatArray, wind_term: FloatArray) -> FloatArray:
    return collector.unglazed_rating(0, calm, 0, wind_term, wind_speed)[1]


@FAMILY.function(
    "Radiation on an unglazed collector less its long-wave loss by day, kWh/m²/day. Use it in place of SOLAR_HT.",
    TILTED_RADIATION,
    AIR_TEMPERATURE,
    CLEARNESS,
    DAYLIGHT_HOURS,
)
def swh_effective_radiation(
    tilted: FloatArray, air: FloatArray, clearness: FloatArray, daylight: FloatArray
) -> FloatArray:
    return collector.effective_radiation(tilted, sky.relative_longwave(air, clearness), daylight)


FAMILY.add(
    "FCHART_X",
    "The f-Chart loss group before its corrections. For FCHART_F, multiply it by FCHART_STORAGE_FACTOR and "
    "FCHART_WATER_FACTOR.",
    fchart.loss_group,
    _AREA,
    FR_UL.saying("FRUL, W/m²/°C, times SWH_EXCHANGER_FACTOR."),
    AIR_TEMPERATURE,
    _LOAD,
    MONTH,
)
FAMILY.add(
    "FCHART_STORAGE_FACTOR",
    "The factor on X for the tank's size. Beyond 37.5 to 300 L/m² it is that of the nearer limit.",
    fchart.storage_correction,
    number("storage_per_area"),
)


@FAMILY.function("The factor on X for the water temperatures.", _HOT_WATER, COLD_WATER, AIR_TEMPERATURE)
def fchart_water_factor(hot: FloatArray, cold: FloatArray, air: FloatArray) -> FloatArray:
    _check_water(hot, cold)
    return fchart.water_correction(hot, cold, air)


FAMILY.add(
    "FCHART_Y",
    "The f-Chart gain group: the radiation absorbed over the load.",
    fchart.gain_group,
    _AREA,
    _LOOP_GAIN,
    TILTED_RADIATION,
    _LOAD,
    MONTH,
)
FAMILY.add(
    "FCHART_F",
    "Share of a month's load that the sun supplies, 0 to 1, by the f-Chart correlation. It was fitted for x up "
    "to 18 and y up to 3; a larger x counts as 18.",
    fchart.solar_fraction,
    amount("x", "The loss group: FCHART_X times its two factors."),
    amount("y", "The gain group, as from FCHART_Y."),
)


@FAMILY.function(
    "Hours that the pump runs in a month: a rough estimate.",
    ENERGY_DELIVERED.saying("Solar heat delivered in the month, kWh."),
    COLLECTOR_AREA,
    _LOOP_GAIN,
    TILTED_RADIATION,
    DAYLIGHT_HOURS,
    number("pipe_losses").or_blank(0),
)
def swh_pump_hours(
    delivered: FloatArray,
    area: FloatArray,
    gain: FloatArray,
    tilted: FloatArray,
    daylight: FloatArray,
    losses: FloatArray,
) -> FloatArray:
    return collector.pump_hours(delivered, losses, area, gain, tilted, daylight)
