"""What hot-water and pool systems share: the collector loop, its size and its pump."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from xlsolar.common.arrays import BoolArray, FloatArray, floats, ratio
from xlsolar.common.months import DAYS_IN_MONTH, MONTHS
from xlsolar.physics import collector, sky, sun, utilisability
from xlsolar.systems.parts import Caution, LiquidCollectors, Site, Year
from xlsolar.systems.resource import Resource, assess, per_design, total, year

_USABLE_YIELD = 0.1  # kWh/m²/day; the correlations never reach 0, and dividing by less suggests acres
# Both correlations were fitted facing the equator. Klein's takes in the azimuth, so it bears more of a turn.
_GREATEST_TURN = {"klein": 90.0, "evans": 45.0}
_NEARLY_FLAT = 15.0


@dataclass(frozen=True)
class Loop:
    """The collectors' monthly performance at a known inlet temperature."""

    resource: Resource
    collectors: LiquidCollectors
    optical_gain: FloatArray  # FR(τα) after wind, incidence and dirt
    fr_tau_alpha: FloatArray  # after the exchanger too
    fr_ul: FloatArray  # after wind and the exchanger
    radiation: FloatArray  # kWh/m²/day, less the long-wave loss if unglazed
    utilisability: FloatArray
    collected: FloatArray  # kWh/m² in a month of full use, before piping losses

    def sizing_months(self) -> BoolArray:
        """The months in use that have usable sun."""
        usable: BoolArray = self.collected > _USABLE_YIELD * DAYS_IN_MONTH
        return usable & (self.resource.site.month_use > 0)


@dataclass(frozen=True)
class Size:
    suggested_area: FloatArray  # NaN where nothing can be suggested
    suggested_count: FloatArray
    count: FloatArray
    area: FloatArray


def run_loop(site: Site, collectors: LiquidCollectors, inlet_temperature: FloatArray) -> Loop:
    resource = assess(site)
    gain, loss, radiation = collectors.fr_tau_alpha, collectors.fr_ul, resource.tilted_radiation
    if collectors.unglazed:
        gain, loss = collector.unglazed_rating(
            gain, loss, collectors.fr_tau_alpha_wind, collectors.fr_ul_wind, site.wind_speed
        )
        longwave = sky.relative_longwave(site.air_temperature, resource.clearness)
        radiation = collector.effective_radiation(radiation, longwave, resource.daylight_hours)
    gain = collector.mean_optical_gain(gain, collectors.dirt_losses)

    if collectors.utilisability_method == "evans":
        clearness = utilisability.tilted_clearness(resource.clearness, site.latitude, MONTHS, site.slope)
        share = utilisability.evans(gain, loss, inlet_temperature, site.air_temperature, clearness)
    else:
        critical = utilisability.critical_level(gain, loss, inlet_temperature, site.air_temperature)
        share = utilisability.klein_for_surface(
            site.latitude, MONTHS, site.ghi, site.slope, site.azimuth, resource.albedo,
            critical, resource.tilted_radiation, radiation,
        )  # fmt: skip

    exchanger = collector.exchanger_factor(loss, collectors.exchanger_effectiveness)
    collected = utilisability.collected(gain * exchanger, radiation, share, MONTHS)
    return Loop(resource, collectors, gain, gain * exchanger, loss * exchanger, radiation, share, collected)


def choose_size(collectors: LiquidCollectors, suggested_area: FloatArray) -> Size:
    """The suggested area in whole collectors, and what is installed."""
    needed = ratio(suggested_area, collectors.area_per_collector, otherwise=np.nan)
    suggested_count = np.ceil(needed * (1 - 1e-12))  # rounding error must not buy a collector
    count = np.nan_to_num(suggested_count) if collectors.count is None else floats(collectors.count)
    return Size(suggested_area, suggested_count, count, count * collectors.area_per_collector)


def azimuth_caution(loop: Loop) -> Caution:
    """For systems whose output rests on utilisability."""
    site, method = loop.resource.site, loop.collectors.utilisability_method
    turn = np.abs((site.azimuth - sun.equator_azimuth(site.latitude) + 180) % 360 - 180)
    return Caution(
        "utilisability_azimuth",
        f"The collectors are turned more than {_GREATEST_TURN[method]:g}° from the equator, where the "
        f"{method.capitalize()} correlation may overstate the energy delivered. Check the azimuth.",
        np.atleast_1d((turn > _GREATEST_TURN[method]) & (site.slope > _NEARLY_FLAT)),
    )


def liquid_year(
    loop: Loop,
    size: Size,
    *,
    cold_water: FloatArray,
    load: FloatArray,
    delivered: FloatArray,
    annual: dict[str, FloatArray],
    monthly: dict[str, FloatArray],
    cautions: Iterable[Caution],
) -> Year:
    """The results of a liquid system. `load` and `delivered` are already scaled by each month's use."""
    collectors, resource = loop.collectors, loop.resource
    hours = collector.pump_hours(
        delivered,
        collectors.pipe_losses,
        size.area,
        loop.optical_gain,
        loop.radiation,
        resource.daylight_hours,
    )
    auxiliary = load - delivered
    annual_load, annual_hours = total(load), total(hours)
    no_suggestion = Caution(
        "no_suggestion",
        "No month in use has enough sun to size the collectors, so none are installed. "
        "Check the months of use and the radiation, or enter a number of collectors.",
        np.isnan(size.suggested_count) & (collectors.count is None),
        out_of_range=False,
    )
    return year(
        resource,
        area=size.area,
        suggested_area=size.suggested_area,
        delivered=delivered,
        annual={
            "load": annual_load,
            "solar_fraction": ratio(total(delivered), annual_load, otherwise=np.nan),
            "auxiliary_energy": total(auxiliary),
            "suggested_count": per_design(size.suggested_count),
            "installed_count": per_design(size.count),
            "pump_hours": annual_hours,
            "pump_energy": annual_hours * per_design(collectors.pump_power * size.area) / 1000,
            **annual,
        },
        monthly={
            "cold_water": floats(cold_water),
            "load": load,
            "solar_fraction": ratio(delivered, load),
            "auxiliary_energy": auxiliary,
            "pump_hours": hours,
            **monthly,
        },
        cautions=(*cautions, no_suggestion),
    )
