"""The ESTIF simple yield of a water or pool project, as a second opinion."""

from typing import Any

import numpy as np

from xlsolar.common.arrays import ratio
from xlsolar.economics.fuels import ELECTRIC
from xlsolar.physics import collector
from xlsolar.study import design, siting
from xlsolar.study.design import Values
from xlsolar.study.siting import Source
from xlsolar.systems.parts import Year
from xlsolar.systems.simple_yield import APPLICATIONS, monthly_output

_HOURLY_INPUTS = {"latitude", "ghi", "air_temperature"}


def simple_yield(values: Values, source: Source | None, year: Year) -> dict[str, Any]:
    name = values["estif_application"] or _application(values)
    application = APPLICATIONS[name]
    temperature = values["estif_mean_temperature"]
    if temperature is None:
        temperature = application.temperature(values.get("hot_water_temperature", 0))
    site = design.site(values)
    # Hours that no longer match the typed months would answer for another climate.
    hours = source.climate.hours if source and set(siting.loaded(values, source)) >= _HOURLY_INPUTS else None
    per_area = monthly_output(site, *_rating(values), temperature, hours)
    days_used = values["days_per_week"] / 7 if values.get("storage") == "no" else 1
    output = float(np.sum(per_area * site.month_use) * year.annual["installed_area"] * days_used)
    system_output = output * application.system_factor
    return {
        "estif_basis": f"{name}, from {'hourly weather' if hours else 'monthly means'}",
        "estif_temperature": temperature,
        "estif_collector_output": output,
        "estif_system_output": system_output,
        "estif_savings": system_output * application.savings_factor,
        "estif_difference": ratio(system_output, year.annual["energy_delivered"], np.nan) - 1,
    }


def _application(values: Values) -> str:
    if "pool_type" in values:
        return "pool"
    if values["storage"] == "no":
        return "process heat"
    return "hot water electric" if values["fuel"] in ELECTRIC else "hot water boiler"


def _rating(values: Values) -> tuple[Any, Any, Any]:
    keymark, loop = design.keymark_rating(values), design.liquid_collectors(values)
    if keymark and not loop.unglazed and values["fr_tau_alpha"] is None and values["fr_ul"] is None:
        return keymark
    gain, loss = loop.fr_tau_alpha, loop.fr_ul
    if loop.unglazed:
        gain, loss = collector.unglazed_rating(
            gain, loss, loop.fr_tau_alpha_wind, loop.fr_ul_wind, values["wind_speed"]
        )
    return *collector.mean_rating(gain, loss), 0.0
