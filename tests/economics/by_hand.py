"""A project's cash flow kept as a ledger, year by year, sharing no code with the product."""

from types import SimpleNamespace

import numpy_financial as npf


def ledger(inputs, initial_cost, upkeep, periodic, energy, pump_energy, ghg_reduction):
    """The flows before and after tax. `periodic` holds (years between, amount)."""
    i = SimpleNamespace(**inputs)
    owed = initial_cost * i.debt_ratio
    payment = float(-npf.pmt(i.debt_rate, i.debt_term, owed))
    book_value = capital = initial_cost * i.capitalised_share
    before, incomes = [i.grants - (initial_cost - owed)], [i.grants - (initial_cost - capital)]
    for year in range(1, i.project_life + 1):
        energy_money = energy / i.heater_efficiency * i.fuel_price - pump_energy * i.electricity_price
        costs = upkeep + sum(amount for every, amount in periodic if year % every == 0)
        costs -= i.end_of_life_value * (year == i.project_life)
        flow = energy_money * (1 + i.energy_escalation) ** year - costs * (1 + i.inflation) ** year
        if year <= i.ghg_credit_duration:
            flow += ghg_reduction * i.ghg_credit * (1 + i.ghg_credit_escalation) ** year
        if year <= i.production_credit_duration:
            flow += energy * i.production_credit * (1 + i.production_credit_escalation) ** year
        interest, paid = (owed * i.debt_rate, payment) if year <= i.debt_term else (0, 0)
        owed -= paid - interest
        written_off = {
            "none": 0,
            "straight line": min(capital / i.depreciation_period, book_value),
            "declining balance": book_value * i.depreciation_rate,
        }[i.depreciation_method]
        written_off = book_value if year == i.project_life else written_off
        book_value -= written_off
        before.append(flow - paid)
        incomes.append(flow - interest - written_off)

    after, losses = [], 0
    for year, (flow, income) in enumerate(zip(before, incomes, strict=True)):
        if i.tax_losses == "carried forward":
            income, losses = max(income - losses, 0), max(losses - income, 0)
        elif i.tax_losses == "forfeited":
            income = max(income, 0)
        on_holiday = i.tax_holiday and year <= i.tax_holiday
        after.append(flow - (0 if on_holiday else i.tax_rate * income))
    return before, after
