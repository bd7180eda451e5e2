"""From a system's year to its money and emissions. Any number may be an array of designs."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

from xlsolar.common.arrays import FloatArray, floats
from xlsolar.economics import emissions
from xlsolar.economics.cash_flow import CashFlow, Finances, cash_flow
from xlsolar.economics.costs import CostLine, totals
from xlsolar.economics.fuels import ELECTRIC, FUELS
from xlsolar.economics.indicators import indicators
from xlsolar.economics.tax import Tax
from xlsolar.study.design import Values, filled, simulate
from xlsolar.study.templates import Template
from xlsolar.systems.parts import Year

_FINANCE_FIELDS = tuple(each.name for each in fields(Finances))
_TAX_FIELDS = tuple(each.name for each in fields(Tax))


@dataclass(frozen=True)
class Appraisal:
    year: Year
    finances: Finances
    flows: CashFlow
    annual: dict[str, FloatArray]  # energy, emissions and money, by public name


def appraise(template: Template, values: Values, costs: Sequence[CostLine]) -> Appraisal:
    """The one calculation behind a workbook, a batch row and a sweep."""
    values = filled(template, values)
    year = simulate(template, values)
    factors = _emission_factors(values)
    sums = totals(costs, values | year.annual)
    known: dict[str, Any] = {**values, **year.annual, **factors}
    finances = Finances(
        **{name: known[name] for name in _FINANCE_FIELDS if name in known},
        initial_cost=sums.pop(0) * (1 + floats(values["contingency"])),
        annual_upkeep=sums.pop(1),
        periodic_costs=sums,
        tax=Tax(**{name: values[name] for name in _TAX_FIELDS}),
    )
    flows = cash_flow(finances)
    annual = year.annual | factors | indicators(finances, flows)
    annual["ghg_avoided"] = emissions.reduction(finances.energy_delivered, finances.heat_factor, 0, 0)
    annual["pump_emissions"] = annual["ghg_avoided"] - annual["ghg_reduction"]
    return Appraisal(year, finances, flows, annual)


def fuel_factors(values: Values) -> FloatArray:
    """t CO2e per MWh of each fuel, the fuels on the last axis."""
    return emissions.fuel_factor(
        values["co2_factors"],
        values["ch4_factors"],
        values["n2o_factors"],
        floats(values["gwp_ch4"])[..., None],
        floats(values["gwp_n2o"])[..., None],
    )


def _emission_factors(values: Values) -> dict[str, FloatArray]:
    by_fuel = fuel_factors(values)
    mix = emissions.grid_factor(
        values["grid_mix"], by_fuel, values["generation_efficiency"], values["transmission_losses"]
    )
    grid = mix if values["grid_factor"] is None else floats(values["grid_factor"])
    bought = grid if values["fuel"] in ELECTRIC else by_fuel[..., list(FUELS).index(values["fuel"])]
    return {
        "mix_factor": mix,
        "electricity_factor": grid,
        "heat_factor": emissions.heat_factor(bought, values["heater_efficiency"]),
    }
