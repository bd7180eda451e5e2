"""A swimming pool's heat balance. Every term takes its arguments in the order of POOL_QREQ."""

from typing import Any

from xlsolar.common.arrays import FloatArray, floats
from xlsolar.functions.arguments import Argument, Number
from xlsolar.functions.function import Family
from xlsolar.functions.vocabulary import (
    AIR_TEMPERATURE,
    COLD_WATER,
    GHI,
    LATITUDE,
    MONTH,
    WIND_SPEED,
    amount,
    check_radiation,
    choice,
    number,
)
from xlsolar.physics import moist_air, pool_surface
from xlsolar.systems.pool import heat_balance

FAMILY = Family("Pools")

_COVER_HOURS = number("cover_hours")
_HUMIDITY = number("humidity")
# A blank means none: no cover, no shelter, no shade and no water changed.
_BALANCE: tuple[Argument, ...] = (
    number("pool_area"),
    number("pool_temperature"),
    LATITUDE,
    MONTH,
    GHI,
    AIR_TEMPERATURE.saying("Outdoor air temperature, °C. Monthly mean."),
    _HUMIDITY,
    WIND_SPEED,
    COLD_WATER,
    _COVER_HOURS.or_blank(0),
    number("sheltering", "Multiplies the wind: 1 is no shelter, and 0.1 to 0.3 is typical.").or_blank(1),
    number("shading").or_blank(0),
    number("makeup").or_blank(0),
    choice("pool_type", "An indoor pool has the room's air and no sun. One of").or_blank("outdoor"),
)


def _add_term(name: str, help: str, term: str, without: str = "") -> None:
    """Declare one term of the balance, `without` the arguments that it does not depend on."""
    arguments = [each for each in _BALANCE if each.name not in without.split()]

    def compute(*values: Any) -> FloatArray:
        given = dict(zip((each.name for each in arguments), values, strict=True))
        if "ghi" in given:
            check_radiation(given["latitude"], given["month"], given["ghi"])
        indoor = given.pop("pool_type") == "indoor"
        return floats(
            getattr(heat_balance(**dict.fromkeys(without.split(), 0.0), **given, indoor=indoor), term)
        )

    FAMILY.add(name, help, compute, *arguments)


_add_term(
    "POOL_QREQ",
    "Heat that the pool needs in the month, kWh: losses less passive gains, never negative.",
    "load",
)
_add_term("POOL_TOTAL_LOSS", "The sum of the pool's five losses in the month, kWh.", "pool_losses", "shading")
_add_term(
    "POOL_EVAPORATION",
    "Evaporative loss in the month, kWh: doubled while the pool is open, a tenth while covered.",
    "evaporation_losses",
    "latitude ghi cold_water shading makeup",
)
_add_term(
    "POOL_CONVECTION",
    "Convective loss in the month, kWh; negative if the air is the warmer.",
    "convection_losses",
    "latitude ghi humidity cold_water cover_hours shading makeup",
)
_add_term(
    "POOL_RADIATION",
    "Long-wave loss to the sky, or to the room, in the month, kWh.",
    "radiation_losses",
    "humidity wind_speed cold_water sheltering shading makeup",
)
_add_term(
    "POOL_MAKEUP",
    "Heat for the month's fresh water, kWh, including what replaces evaporation.",
    "makeup_losses",
    "latitude ghi shading",
)


@FAMILY.function(
    "Loss to the ground, kWh: 5% of the other four losses.",
    amount("evaporation_losses", "kWh, as from POOL_EVAPORATION."),
    Number("convection_losses", "kWh, as from POOL_CONVECTION."),
    Number("radiation_losses", "kWh, as from POOL_RADIATION."),
    Number("makeup_losses", "kWh, as from POOL_MAKEUP."),
)
def pool_conduction(*losses: FloatArray) -> FloatArray:
    return pool_surface.conduction(sum(losses))


_add_term(
    "POOL_PASSIVE_GAINS",
    "Sunshine absorbed by the water and its cover in the month, kWh.",
    "passive_gains",
    "pool_temperature air_temperature humidity wind_speed cold_water sheltering makeup",
)
FAMILY.add(
    "POOL_WATER_EVAPORATED",
    "Water that evaporates, m³.",
    pool_surface.water_evaporated,
    amount("evaporation_losses", "kWh, as from POOL_EVAPORATION."),
)
FAMILY.add(
    "POOL_WIND_UNCOVERED",
    "Mean wind while the cover is off, m/s, before sheltering.",
    pool_surface.wind_uncovered,
    WIND_SPEED,
    _COVER_HOURS,
)
FAMILY.add(
    "POOL_WIND_COVERED",
    "Mean wind while the cover is on, m/s, before sheltering.",
    pool_surface.wind_covered,
    WIND_SPEED,
    _COVER_HOURS,
)
FAMILY.add(
    "POOL_VAPOUR_PRESSURE",
    "Partial pressure of water vapour, Pa, by the ASHRAE formulae.",
    moist_air.vapour_pressure,
    Number("temperature", "Of the air, or of the water's surface, °C.", low=AIR_TEMPERATURE.low, high=100),
    _HUMIDITY.or_blank(100),
)
FAMILY.add(
    "POOL_REFLECTANCE",
    "Share of the beam radiation that the water reflects, taken 2.5 hours from noon.",
    pool_surface.beam_reflectance,
    LATITUDE,
    MONTH,
)
