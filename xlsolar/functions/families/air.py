"""Solar air heating with a transpired plate."""

from xlsolar.common.arrays import FloatArray
from xlsolar.functions.arguments import Number
from xlsolar.functions.function import Family
from xlsolar.functions.vocabulary import (
    AIR_TEMPERATURE,
    COLLECTOR_AREA,
    DAYLIGHT_HOURS,
    DAYS_PER_WEEK,
    MONTH,
    TILTED_RADIATION,
    WIND_SPEED,
    amount,
    choice,
    number,
    share,
)
from xlsolar.physics import transpired
from xlsolar.systems.air import FLOW_PER_AREA, MAX_FLOW_PER_AREA

FAMILY = Family("Air heating")

_FLOW = Number(
    "flow_per_area",
    "Airflow, L/s per m² of collector. The curve is uncertain above 50.",
    low=0,
    high=MAX_FLOW_PER_AREA,
    hint="Divide the total airflow by the collector area",
)
_ABSORPTIVITY = number("absorptivity")
_HIGHEST = number("max_delivered_temperature")
_CEILING = number("ceiling_temperature")
_RISE = (amount("available_rise", "°C, as from SAH_AVAILABLE_RISE."), AIR_TEMPERATURE, _HIGHEST)
_WALL = (COLLECTOR_AREA, number("wall_rsi"), AIR_TEMPERATURE)


def _hours(help: str) -> Number:
    return Number("hours", help, low=0, high=366 * 24)


@FAMILY.function(
    "Suggested collector area, m².",
    number("airflow"),
    choice("design_objective", "One of").or_blank("standard"),
)
def sah_suggested_area(airflow: FloatArray, design_objective: str) -> FloatArray:
    return airflow / FLOW_PER_AREA[design_objective]


FAMILY.add(
    "SAH_EFFICIENCY",
    "Efficiency of a transpired-plate collector, which feels 35% of the free-stream wind.",
    transpired.efficiency,
    _FLOW,
    WIND_SPEED,
    _ABSORPTIVITY.or_blank(0.94),
)
FAMILY.add(
    "SAH_OPERATING_FACTOR",
    "Whole days of sunshine that fall while the system runs. Times SOLAR_HT, the area, SAH_EFFICIENCY and "
    "SAH_UTILISATION, it gives the month's solar heat in kWh.",
    transpired.operating_factor,
    MONTH,
    number("hours_per_day"),
    DAYLIGHT_HOURS,
    DAYS_PER_WEEK,
    number("month_use", "").or_blank(1),
)
FAMILY.add(
    "SAH_AVAILABLE_RISE",
    "Mean temperature rise that the collector could give by day, °C.",
    transpired.available_rise,
    share("collector_efficiency", "As from SAH_EFFICIENCY."),
    TILTED_RADIATION,
    _FLOW,
    DAYLIGHT_HOURS,
)
FAMILY.add(
    "SAH_ACTUAL_RISE",
    "The part of the available rise, °C, that stays under the highest delivered temperature. Daytime air is 3 °C "
    "above the mean.",
    transpired.actual_rise,
    *_RISE,
)
FAMILY.add(
    "SAH_UTILISATION", "Share of the collected heat that is wanted, 0 to 1.", transpired.utilisation, *_RISE
)


@FAMILY.function(
    "Wall heat loss returned while the system runs by day, kWh. Never negative.",
    *_WALL,
    amount("actual_rise", "°C, as from SAH_ACTUAL_RISE."),
    _hours("Hours of running in daylight, in the whole month."),
)
def sah_recapture_day(
    area: FloatArray, wall_rsi: FloatArray, air: FloatArray, rise: FloatArray, hours: FloatArray
) -> FloatArray:
    return transpired.daytime_recapture(area, wall_rsi, air, transpired.leaving_temperature(air, rise), hours)


FAMILY.add(
    "SAH_RECAPTURE_NIGHT",
    "Wall heat loss returned while the system runs by night, kWh. Never negative.",
    transpired.night_recapture,
    *_WALL,
    _hours("Hours of running in the dark, in the whole month."),
)
FAMILY.add(
    "SAH_RECAPTURE_SHUTDOWN",
    "Wall heat loss that the idle collector saves as insulation, kWh. Never negative.",
    transpired.shutdown_recapture,
    *_WALL,
    _hours("Idle hours on the days of operation, in the whole month."),
)
FAMILY.add(
    "SAH_DESTRATIFICATION",
    "Heat that a cooler ceiling saves through the roof and the exhaust, kWh.",
    transpired.destratification,
    _CEILING,
    number("airflow"),
    number("floor_area"),
    number("roof_rsi"),
    _hours("Hours of running in the whole month."),
)
FAMILY.add(
    "SAH_FAN_ENERGY",
    "Added fan energy, kWh; negative if the fans use less than before.",
    transpired.fan_energy,
    number("fan_power"),
    COLLECTOR_AREA,
    _hours("Hours of running in the month or the year."),
)
FAMILY.add(
    "SAH_COLLECTOR_FLOW",
    "Flow through an industrial system's collector, L/s per m², after three passes. The rest is recirculated.",
    transpired.collector_flow,
    _FLOW.saying("Design airflow, L/s per m² of collector."),
    TILTED_RADIATION,
    DAYLIGHT_HOURS,
    AIR_TEMPERATURE,
    WIND_SPEED,
    _ABSORPTIVITY,
    number("delivered_temperature"),
    _HIGHEST,
    _CEILING,
)
