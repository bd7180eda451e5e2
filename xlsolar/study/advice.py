"""The warnings of one project."""

from collections.abc import Iterable, Iterator

import numpy as np

from xlsolar.catalogue import collectors
from xlsolar.common.months import month_list
from xlsolar.economics.fuels import ELECTRIC
from xlsolar.study import siting
from xlsolar.study.design import Values
from xlsolar.study.project import Draft
from xlsolar.study.templates import Template
from xlsolar.systems.parts import Caution, Year

# Where the comparison with SAM in docs/validation.md is worst.
_COLD_CLIMATE, _HIGH_FRACTION = 10.0, 0.75  # the year's mean °C, and its solar fraction
_WRONG_SEASON = 2.0  # °C between the months in use and the whole year


def warnings_for(draft: Draft, year: Year) -> list[str]:
    values = draft.values
    in_use = {name: value for name, value in values.items() if draft.template.inputs[name].is_used(values)}
    found = [
        siting.mismatch(in_use, draft.source),
        *(f"Climate: {caveat}" for caveat in siting.caveats(values, draft.source)),
        *(_with_months(caution) for caution in year.cautions if caution.where.any()),
        *_doubtful_results(values, year),
        *_likely_slips(draft.template, values),
    ]
    return [warning for warning in found if warning]


def unused(template: Template, values: Values, names: Iterable[str]) -> list[str]:
    """A warning for each input that was asked for but has no effect."""
    return [
        f"{name} has no effect here: it is used only when "
        f"{' and '.join(map(str, template.inputs[name].used_when))}."
        for name in names
        if values.get(name) is not None and not template.inputs[name].is_used(values)
    ]


def _with_months(caution: Caution) -> str:
    months = np.broadcast_to(caution.where, 12)
    return caution.message.replace("{months}", "every month" if months.all() else month_list(months))


def _doubtful_results(values: Values, year: Year) -> Iterator[str]:
    if year.annual.get("load") == 0:
        yield "No heat is needed in the months of use, so the sun saves nothing. Check the load and month_use."
    is_cold = np.mean(values["air_temperature"]) < _COLD_CLIMATE
    if values.get("storage") == "yes" and is_cold and year.annual["solar_fraction"] > _HIGH_FRACTION:
        yield (
            f"The solar fraction is above {_HIGH_FRACTION:.0%} in a cold climate, where f-Chart has given savings "
            "well above an hourly simulation's. Confirm the result with one."
        )


def _likely_slips(template: Template, values: Values) -> Iterator[str]:
    use, air = np.array(values["month_use"]), np.array(values["air_temperature"])
    warmer = np.average(air, weights=use) - air.mean() if use.any() else 0.0
    heats_building = values.get("air_application") in ("commercial", "industrial")
    if (values.get("pool_type") == "outdoor" and warmer < -_WRONG_SEASON) or (
        heats_building and warmer > _WRONG_SEASON
    ):
        season = "warm" if warmer > 0 else "cold"
        yield f"The months in use are this site's {season} season. Check month_use against the hemisphere."

    azimuth, latitude = values["azimuth"], values["latitude"]
    from_equator = 0 if azimuth is None else abs(azimuth) if latitude > 0 else 180 - abs(azimuth)
    if from_equator > 135 and abs(latitude) > 15 and values["slope"] > 10:
        yield (
            f"At azimuth {azimuth:g}° the collector faces away from the equator. Azimuth counts from due "
            "south, west positive; leave it blank to face the equator."
        )

    fuel, defaults = values["fuel"], template.inputs
    if fuel in ELECTRIC and values["fuel_price"] == defaults["fuel_price"].default:
        yield f"The fuel is {fuel}, but fuel_price is still the placeholder for gas. Type the price per kWh."
    if fuel in ELECTRIC and values["heater_efficiency"] == defaults["heater_efficiency"].default:
        yield f"The fuel is {fuel}, but heater_efficiency is still that of a gas boiler."
    if values.get("collector_model"):
        yield collectors.CAVEAT
