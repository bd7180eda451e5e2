"""Income tax on a project. Years lie on the last axis, from year 0."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats


@dataclass(frozen=True)
class Tax:
    tax_rate: ArrayLike = 0.0
    tax_losses: str = "carried forward"  # or "forfeited", "flowed through"
    tax_holiday: ArrayLike = 0
    depreciation_method: str = "none"  # or "straight line", "declining balance"
    depreciation_rate: ArrayLike = 0.3
    depreciation_period: ArrayLike = 15
    capitalised_share: ArrayLike = 1.0


def write_offs(tax: Tax, initial_cost: ArrayLike, project_life: ArrayLike, years: FloatArray) -> FloatArray:
    """What may be deducted for the investment in each year. It sums to the initial cost.

    >>> write_offs(Tax(depreciation_method="declining balance", depreciation_rate=0.5, capitalised_share=0.8),
    ...            100, 3, np.arange(4.0)).round(6).tolist()
    [20.0, 40.0, 20.0, 20.0]
    """
    if tax.depreciation_method == "straight line":
        left = np.maximum(1 - years / floats(tax.depreciation_period)[..., None], 0)
    elif tax.depreciation_method == "declining balance":
        left = (1 - floats(tax.depreciation_rate)[..., None]) ** years
    else:
        left = np.ones_like(years)
    book_value = floats(tax.capitalised_share)[..., None] * left * (years < floats(project_life)[..., None])
    return floats(initial_cost)[..., None] * -np.diff(book_value, axis=-1, prepend=1.0)


def income_tax(tax: Tax, income: FloatArray, years: FloatArray) -> FloatArray:
    """Tax on each year's taxable income; negative where a loss flows through.

    >>> income_tax(Tax(tax_rate=0.5), np.array([-30.0, 20, 20, 20]), np.arange(4.0)).tolist()
    [0.0, 0.0, 5.0, 10.0]
    """
    if tax.tax_losses == "forfeited":
        income = np.maximum(income, 0)
    elif tax.tax_losses == "carried forward":
        # Only income that lifts the running total to a new high has no loss left to set against it.
        taxed_so_far = np.maximum.accumulate(np.maximum(np.cumsum(income, axis=-1), 0), axis=-1)
        income = np.diff(taxed_so_far, axis=-1, prepend=0.0)
    holiday = floats(tax.tax_holiday)[..., None]
    exempt = (holiday > 0) & (years <= holiday)
    return np.where(exempt, 0.0, floats(tax.tax_rate)[..., None] * income)
