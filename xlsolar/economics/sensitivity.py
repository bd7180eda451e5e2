"""How an indicator answers to errors in the estimates, two at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlsolar.common.arrays import FloatArray, floats
from xlsolar.economics.cash_flow import Finances, cash_flow
from xlsolar.economics.indicators import indicator

STEPS = np.array([-1, -0.5, 0, 0.5, 1])
# Each table's estimate across, and its estimate down.
TABLES = {
    "energy": ("fuel_price", "energy_delivered"),
    "cost": ("fuel_price", "initial_cost"),
    "debt": ("debt_ratio", "debt_rate"),
}


@dataclass(frozen=True)
class Table:
    across: FloatArray
    down: FloatArray
    values: FloatArray


def scaled(finances: Finances, factors: Mapping[str, FloatArray]) -> Finances:
    """The same project with some estimates multiplied, each held to its limits."""
    changes: dict[str, Any] = {}
    for name, factor in factors.items():
        # The annual cost is upkeep plus pump electricity.
        for part in ("annual_upkeep", "electricity_price") if name == "annual_cost" else (name,):
            changes[part] = floats(getattr(finances, part)) * np.maximum(factor, 0)
    if "debt_ratio" in changes:
        changes["debt_ratio"] = np.minimum(changes["debt_ratio"], 1)
    if "debt_term" in changes:
        changes["debt_term"] = np.clip(np.rint(changes["debt_term"]), 1, finances.project_life)
    return replace(finances, **changes)


def table(finances: Finances, indicator_name: str, spread: float, across: str, down: str) -> Table:
    """The indicator with two estimates each at −spread, −spread/2, 0, +spread/2 and +spread."""
    factors = 1 + spread * STEPS
    varied = scaled(finances, {across: factors, down: factors[:, None]})
    values = indicator(indicator_name, varied, cash_flow(varied))
    return Table(getattr(varied, across), getattr(varied, down)[:, 0], np.broadcast_to(values, (5, 5)))
