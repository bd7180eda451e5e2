"""Monte Carlo analysis of one indicator."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from xlsolar.common.arrays import FloatArray
from xlsolar.economics.cash_flow import Finances, cash_flow
from xlsolar.economics.indicators import indicator
from xlsolar.economics.sensitivity import scaled

DRAWS = 5000
BINS = 20
ESTIMATES = (
    "fuel_price", "energy_delivered", "initial_cost", "annual_cost",
    "debt_ratio", "debt_rate", "debt_term", "ghg_credit",
)  # fmt: skip
_SEED = 2004
_TAIL = 0.005  # the share at each end that the outer bins take in, so that outliers do not squash the rest


@dataclass(frozen=True)
class Risk:
    """The median and limits are NaN where they fall among draws that have no value."""

    median: float
    lower: float
    upper: float
    chance_of_loss: float  # of a negative NPV
    undefined_draws: int
    bin_centres: FloatArray
    bin_shares: FloatArray  # of all draws
    impacts: dict[str, float]  # standardised regression coefficients


def analyse(finances: Finances, indicator_name: str, ranges: Mapping[str, float], confidence: float) -> Risk:
    """Draw each estimate as base × (1 + range × z), with z normal of deviation 1/3."""
    # RandomState, unlike Generator, promises the same numbers in every numpy release.
    z = np.random.RandomState(_SEED).standard_normal((len(ESTIMATES), DRAWS)) / 3
    varied = scaled(finances, {name: 1 + ranges[name] * row for name, row in zip(ESTIMATES, z, strict=True)})
    flows = cash_flow(varied)
    values = np.broadcast_to(indicator(indicator_name, varied, flows), DRAWS)
    npv = np.broadcast_to(indicator("npv", varied, flows), DRAWS)
    defined = np.isfinite(values)

    # A draw with no value still ranks: never paying back is the longest wait; no IRR is the lowest
    # return if money is lost, and the highest if money is made on no investment.
    beyond = np.inf if indicator_name != "irr" else np.where(npv > 0, np.inf, -np.inf)
    ranked = np.sort(np.where(defined, values, beyond))
    median, lower, upper = (_quantile(ranked, q) for q in (0.5, (1 - confidence) / 2, (1 + confidence) / 2))

    drawn = np.array([_drawn(varied, name)[defined] for name in ESTIMATES])
    centres, counts = _histogram(values[defined])
    return Risk(
        median, lower, upper, float(np.mean(npv < 0)), int(DRAWS - defined.sum()), centres, counts / DRAWS,
        dict(zip(ESTIMATES, _impacts(drawn, values[defined], varied).tolist(), strict=True)),
    )  # fmt: skip


def _quantile(ranked: FloatArray, share: float) -> float:
    value = float(ranked[round(share * (len(ranked) - 1))])
    return value if np.isfinite(value) else np.nan


def _drawn(varied: Finances, name: str) -> FloatArray:
    if name == "annual_cost":
        return np.broadcast_to(varied.pump_cost + np.asarray(varied.annual_upkeep), DRAWS)
    return np.broadcast_to(getattr(varied, name), DRAWS)


def _varies(values: FloatArray) -> bool:
    return len(values) > 1 and bool(np.ptp(values) > 1e-9 * np.abs(values).max())


def _impacts(drawn: FloatArray, values: FloatArray, varied: Finances) -> FloatArray:
    impacts = np.zeros(len(ESTIMATES))
    idle = () if varied.debt.any() else ("debt_rate", "debt_term")  # their coefficients would be noise
    active = np.array([_varies(row) and name not in idle for name, row in zip(ESTIMATES, drawn, strict=True)])
    if active.any() and len(values) > len(ESTIMATES) + 1 and _varies(values):
        columns = np.vstack([drawn[active], values])
        standard = (columns - columns.mean(axis=1, keepdims=True)) / columns.std(axis=1, keepdims=True)
        impacts[active] = np.linalg.lstsq(standard[:-1].T, standard[-1])[0]
    return impacts


def _histogram(values: FloatArray) -> tuple[FloatArray, FloatArray]:
    if not len(values):
        return np.full(BINS, np.nan), np.zeros(BINS)
    ranked = np.sort(values)
    low, high = _quantile(ranked, _TAIL), _quantile(ranked, 1 - _TAIL)
    if not _varies(np.array([low, high])):
        return np.full(BINS, low), np.where(np.arange(BINS) == BINS // 2, float(len(values)), 0.0)
    counts, edges = np.histogram(np.clip(values, low, high), BINS, (low, high))
    return (edges[:-1] + edges[1:]) / 2, counts.astype(float)
