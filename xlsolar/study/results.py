"""One project's results, in plain Python values."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlsolar.economics import risk, sensitivity
from xlsolar.economics.cash_flow import Finances
from xlsolar.economics.fuels import FUELS
from xlsolar.study import design, siting
from xlsolar.study.advice import warnings_for
from xlsolar.study.appraisal import Appraisal, appraise, fuel_factors
from xlsolar.study.cross_check import simple_yield
from xlsolar.study.design import Values
from xlsolar.study.project import Project, draft_of
from xlsolar.systems.hot_water import BUILDING_USE

_COUNTS = ("suggested_count", "installed_count")


@dataclass(frozen=True, repr=False)
class Results:
    """Each of `results` is also an attribute. None stands for what does not exist."""

    inputs: dict[str, Any]
    results: dict[str, Any]
    monthly: dict[str, list[float]]
    warnings: list[str]

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {name: getattr(self, name) for name in ("inputs", "results", "monthly", "warnings")}

    def __getitem__(self, name: str) -> Any:
        return self.results[name]

    def __getattr__(self, name: str) -> Any:
        if name not in self.__dict__.get("results", ()):
            raise AttributeError(f"there is no result {name!r}")
        return self.results[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.results]

    def __repr__(self) -> str:
        shown = (f"{name}={self.results.get(name)!r}" for name in ("energy_delivered", "npv", "irr"))
        return f"<Results {' '.join(shown)}>"


def evaluate(project: Project) -> Results:
    """Energy, costs, emissions, finance, sensitivity and risk of one project."""
    draft = draft_of(project)
    template = draft.template
    values = design.filled(template, draft.values)
    appraisal = appraise(template, values, draft.costs)
    results: dict[str, Any] = {
        **appraisal.annual,
        "climate_origin": siting.origin(draft.values, draft.source),
        "climate_caveat": " ".join(siting.caveats(draft.values, draft.source)) or None,
        "mean_air_temperature": np.mean(values["air_temperature"]),
        "months_in_use": sum(values["month_use"]),
        "used_azimuth": design.site(values).azimuth[0],
        "fuel_factors": fuel_factors(values),
        "fuel_unit_price": _as_billed(values),
        **_yearly(appraisal),
        **_uncertainty(appraisal.finances, values),
    }
    if template.system != "air":
        results |= simple_yield(values, draft.source, appraisal.year)
        results["used_collector_type"] = design.collector_type(values)
    if template.system == "water":
        results |= {"estimated_use": design.estimated_use(values), "estimate_basis": _estimate_basis(values)}
    return Results(
        plain(dict(project.inputs)),
        annual_values(results),
        {name: plain(np.broadcast_to(each, 12)) for name, each in appraisal.year.monthly.items()},
        warnings_for(draft, appraisal.year),
    )


def annual_values(results: Values) -> dict[str, Any]:
    """One design's results as plain values, with counts as whole numbers."""
    values: dict[str, Any] = plain(dict(results))
    return values | {name: round(values[name]) for name in _COUNTS if values.get(name) is not None}


def plain(value: Any) -> Any:
    """Lists for arrays, and None for NaN."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None  # adding zero turns −0 into 0
    if isinstance(value, dict):
        return {key: plain(each) for key, each in value.items()}
    return [plain(each) for each in value] if isinstance(value, list | tuple) else value


def _yearly(appraisal: Appraisal) -> dict[str, Any]:
    flows = appraisal.flows
    return {
        "yearly_savings": flows.savings,
        "yearly_credits": flows.credits,
        "yearly_costs": flows.costs,
        "yearly_debt_payments": flows.debt_payments,
        "pre_tax_cash_flow": flows.pre_tax,
        "yearly_tax": flows.tax,
        "cash_flow": flows.after_tax,
        "cumulative_cash_flow": flows.after_tax.cumsum(),
    }


def _uncertainty(finances: Finances, values: Values) -> dict[str, Any]:
    name, threshold = values["sensitivity_indicator"], values["sensitivity_threshold"]
    if threshold is None:
        threshold = {"npv": 0, "irr": values["discount_rate"], "year to positive": values["project_life"]}[
            name
        ]
    results: dict[str, Any] = {"used_threshold": threshold}
    for key, (across, down) in sensitivity.TABLES.items():
        table = sensitivity.table(finances, name, values["sensitivity_range"], across, down)
        results[f"sensitivity_{key}"] = {"across": table.across, "down": table.down, "values": table.values}
    ranges = {estimate: values[f"risk_{estimate}"] for estimate in risk.ESTIMATES}
    drawn = risk.analyse(finances, name, ranges, values["risk_confidence"])
    return results | {
        "risk_median": drawn.median,
        "risk_lower": drawn.lower,
        "risk_upper": drawn.upper,
        "chance_of_loss": drawn.chance_of_loss,
        "undefined_draws": drawn.undefined_draws,
        "risk_impacts": drawn.impacts,
        "risk_histogram": {"centres": drawn.bin_centres, "shares": drawn.bin_shares},
    }


def _as_billed(values: Values) -> str:
    price, currency = values["fuel_price"], values["currency"] or ""
    fuel = FUELS.get(values["fuel"])
    if fuel is None:
        return f"{price:,.3f} {currency}/kWh"
    return f"{price * fuel.kwh_per_unit:,.3f} {currency}/{fuel.sold_per}, at {fuel.kwh_per_unit:g} kWh each"


def _estimate_basis(values: Values) -> str:
    use = BUILDING_USE[values["building_type"]]
    if use.litres is None:
        return "None for this type: type the use below."
    return f"{use.litres:g} L for each {use.per} ({'our assumption' if use.assumed else 'after ASHRAE'})"
