"""From a project's inputs to its system's year. Any number may be an array of designs."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from xlsolar.catalogue import collectors
from xlsolar.common.arrays import FloatArray, floats
from xlsolar.physics import collector, mains, sun
from xlsolar.study.templates import Template
from xlsolar.systems import air, hot_water, pool
from xlsolar.systems.parts import LiquidCollectors, Site, Year

Values = Mapping[str, Any]

GENERIC_AREA = 2.5  # m² for each collector


class Keymark(NamedTuple):
    eta0: FloatArray
    a1: FloatArray
    a2: FloatArray


def filled(template: Template, values: Values) -> dict[str, Any]:
    """The values with a stand-in for each required input that is blank because it is not used."""
    complete = dict(values)
    for name, value in values.items():
        quantity = template.inputs[name]
        if value is None and quantity.blank is None:
            complete[name] = (0.0,) * 12 if quantity.default is None else quantity.default
    return complete


def simulate(template: Template, values: Values) -> Year:
    place = site(values)
    if template.system == "air":
        year = _air(place, values)
        extra = {"design_airflow": floats(values["airflow"])}
    else:
        loop = liquid_collectors(values)
        year = (_pool if template.system == "pool" else _hot_water)(place, loop, values)
        extra = {
            "used_fr_tau_alpha": loop.fr_tau_alpha[..., 0],
            "used_fr_ul": loop.fr_ul[..., 0],
            "used_area_per_collector": loop.area_per_collector[..., 0],
        }
    return replace(year, annual=year.annual | extra)


def site(values: Values) -> Site:
    latitude = _each(values["latitude"])
    return Site(
        latitude,
        _each(values["slope"]),
        sun.equator_azimuth(latitude) if values["azimuth"] is None else _each(values["azimuth"]),
        *(floats(values[name]) for name in ("ghi", "air_temperature", "humidity", "wind_speed", "month_use")),
    )


def cold_water(values: Values) -> FloatArray:
    if values["cold_water_method"] == "manual":
        return mains.from_range(
            *(_each(values[name]) for name in ("cold_water_min", "cold_water_max", "latitude"))
        )
    return mains.from_air(values["air_temperature"])


def estimated_use(values: Values) -> FloatArray:
    """Litres a day by building type; NaN for a type that has no estimate."""
    litres = hot_water.BUILDING_USE[values["building_type"]].litres
    return (
        (np.nan if litres is None else litres)
        * floats(values["building_units"])
        * floats(values["occupancy"])
    )


def collector_type(values: Values) -> str:
    model = _model(values)
    return model.collector_type if model else str(values["collector_type"])


def keymark_rating(values: Values) -> Keymark | None:
    """The rating against mean fluid temperature, if one is typed or the model has one."""
    model = _model(values)
    eta0 = _first(values["keymark_eta0"], model and model.eta0)
    if eta0 is None:
        return None
    a1 = _first(values["keymark_a1"], model and model.a1)
    return Keymark(_each(eta0), _each(a1), _each(_first(values["keymark_a2"], model and model.a2, 0.0)))


def liquid_collectors(values: Values) -> LiquidCollectors:
    """A typed value comes first, then the model's, then the generic one."""
    model, kind = _model(values), collector_type(values)
    generic = collector.GENERIC[kind]
    if keymark := keymark_rating(values):
        gain, loss = collector.inlet_rating(*keymark, _working_temperature_difference(values))
    else:
        gain = _each(_first(model and model.fr_tau_alpha, generic.fr_tau_alpha))
        loss = _each(_first(model and model.fr_ul, generic.fr_ul))
    return LiquidCollectors(
        unglazed=kind == "unglazed",
        fr_tau_alpha=gain if values["fr_tau_alpha"] is None else _each(values["fr_tau_alpha"]),
        fr_ul=loss if values["fr_ul"] is None else _each(values["fr_ul"]),
        fr_tau_alpha_wind=_each(_first(values["fr_tau_alpha_wind"], generic.fr_tau_alpha_wind)),
        fr_ul_wind=_each(_first(values["fr_ul_wind"], generic.fr_ul_wind)),
        area_per_collector=_each(_first(values["area_per_collector"], model and model.area, GENERIC_AREA)),
        count=None if values["collector_count"] is None else _each(values["collector_count"]),
        utilisability_method=values["utilisability_method"],
        **_all(values, "exchanger_effectiveness", "pipe_losses", "dirt_losses", "pump_power"),
    )


def _working_temperature_difference(values: Values) -> FloatArray:
    """How far above the year's mean air the collector works: where a Keymark curve is made a line."""
    if "pool_temperature" in values:
        water = _each(values["pool_temperature"])
    elif values["storage"] == "yes":
        water = _each(values["hot_water_temperature"])
    else:
        water = cold_water(values).mean(axis=-1, keepdims=True)
    return floats(water - np.mean(values["air_temperature"]))


def _hot_water(place: Site, loop: LiquidCollectors, values: Values) -> Year:
    return hot_water.simulate(
        place,
        loop,
        cold_water=cold_water(values),
        daily_use=_each(estimated_use(values) if values["daily_use"] is None else values["daily_use"]),
        storage=values["storage"] == "yes",
        **_all(values, "hot_water_temperature", "days_per_week", "storage_per_area"),
    )


def _pool(place: Site, loop: LiquidCollectors, values: Values) -> Year:
    return pool.simulate(
        place,
        loop,
        cold_water=cold_water(values),
        indoor=values["pool_type"] == "indoor",
        backup_heater=values["backup_heater"] == "yes",
        **_all(values, "pool_area", "pool_temperature", "cover_hours", "sheltering", "shading", "makeup"),
    )


def _air(place: Site, values: Values) -> Year:
    return air.simulate(
        place,
        air_application=values["air_application"],
        design_objective=values["design_objective"],
        collector_area=None if values["collector_area"] is None else _each(values["collector_area"]),
        **_all(values, "airflow", "absorptivity", "hours_per_day", "days_per_week", "fan_power"),
        **_all(values, "max_delivered_temperature", "delivered_temperature", "ceiling_temperature"),
        **_all(values, "wall_rsi", "roof_rsi", "floor_area"),
    )


def _model(values: Values) -> collectors.Collector | None:
    return collectors.find(values["collector_model"]) if values["collector_model"] else None


def _first(*candidates: Any) -> Any:
    return next((each for each in candidates if each is not None), None)


def _each(value: Any) -> FloatArray:
    """One number for each design, shaped to broadcast against months."""
    return floats(value)[..., None]


def _all(values: Values, *names: str) -> dict[str, Any]:
    return {name: _each(values[name]) for name in names}
