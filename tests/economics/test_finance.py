import random
from itertools import accumulate

import numpy as np
import numpy_financial as npf
import pytest

from tests.economics.by_hand import ledger
from xlsolar import CostLine, Project, evaluate
from xlsolar.economics.returns import internal_rate


def random_project(seed):
    draw = random.Random(seed)

    def rate(most):
        return draw.choice([0, draw.uniform(0, most)])

    life = draw.randint(1, 40)
    return Project(
        collector_count=2, fuel_price=draw.uniform(0.05, 0.4), project_life=life, grants=rate(800),
        energy_escalation=rate(0.06), inflation=rate(0.05), discount_rate=rate(0.1),
        debt_ratio=rate(0.7), debt_rate=rate(0.1), debt_term=draw.randint(1, life),
        end_of_life_value=draw.uniform(-200, 500), tax_rate=rate(0.5), tax_holiday=draw.choice([0, 0, 3]),
        ghg_credit=rate(80), ghg_credit_duration=draw.randint(0, 20), ghg_credit_escalation=rate(0.05),
        production_credit=rate(0.03), production_credit_duration=draw.randint(0, 20),
        production_credit_escalation=rate(0.05), capitalised_share=1 - rate(0.5),
        tax_losses=draw.choice(["forfeited", "carried forward", "flowed through"]),
        depreciation_method=draw.choice(["none", "straight line", "declining balance"]),
        depreciation_period=draw.randint(1, 30), depreciation_rate=rate(0.5), contingency=0.1,
        costs=[
            CostLine("Collectors", 500, per="installed_area"), CostLine("Tank", 1700), CostLine("Old tank", 200, -1),
            CostLine("Service", 30, every=1), CostLine("Pump", 150, every=7),
        ],
    )  # fmt: skip


@pytest.mark.parametrize("seed", range(60))
def test_every_indicator_follows_from_a_plain_ledger(seed):
    project = random_project(seed)
    found, cost = evaluate(project), (500 * 5 + 1700 - 200) * 1.1
    before, after = ledger(
        project.inputs, cost, 30, [(7, 150)], found.energy_delivered, found.pump_energy, found.ghg_reduction
    )
    rate, life, equity = project.discount_rate, project.project_life, cost * (1 - project.debt_ratio)
    npv = npf.npv(rate, after)
    annuity = -npf.pmt(rate, life, npv)
    assert found.initial_cost == pytest.approx(cost)
    assert found.pre_tax_cash_flow == pytest.approx(before, abs=1e-8)
    assert found.cash_flow == pytest.approx(after, abs=1e-8)
    assert (found.npv, found.life_cycle_savings) == pytest.approx((npv, annuity))
    assert found.benefit_cost_ratio == pytest.approx((npv + equity) / equity)
    assert found.ghg_reduction_cost == pytest.approx(-annuity / found.ghg_reduction)
    if found.irr is not None:
        assert npf.npv(found.irr, after) == pytest.approx(
            0, abs=1e-6 * max(npf.npv(found.irr, np.abs(after)), 1)
        )
    cumulative = list(accumulate(after))
    if cumulative[-1] < 0:
        assert found.year_to_positive is None
    elif min(cumulative) < 0:
        assert np.interp(found.year_to_positive, range(life + 1), cumulative) == pytest.approx(0, abs=1e-6)
    if project.debt_ratio:
        cover = min(before[1 : project.debt_term + 1]) / found.debt_payment + 1
        assert found.debt_service_coverage == pytest.approx(cover)


def test_irr_agrees_with_numpy_financial():
    flows = np.random.default_rng(2).uniform(0, 400, (200, 21))
    flows[:, 0] = -np.geomspace(100, 20_000, 200)
    assert internal_rate(flows) == pytest.approx([npf.irr(row) for row in flows], abs=1e-9)


def test_with_zero_rates_the_sums_are_plain():
    zero = {"energy_escalation": 0, "inflation": 0, "discount_rate": 0, "contingency": 0, "pump_power": 0}
    found = evaluate(
        Project(**zero, grants=500, costs=[CostLine("All", 3000), CostLine("Service", 20, every=1)])
    )
    net = found.energy_delivered / 0.75 * 0.09 - 20
    assert found.npv == pytest.approx(25 * net - 2500)
    assert [found.simple_payback, found.year_to_positive] == pytest.approx([2500 / net] * 2)
    assert found.levelised_cost == pytest.approx((2500 + 25 * 20) / (25 * found.energy_delivered))


def test_what_does_not_exist_is_none():
    hopeless = evaluate(Project(fuel_price=0))
    assert (hopeless.irr, hopeless.simple_payback, hopeless.year_to_positive) == (None, None, None)
    assert hopeless.debt_service_coverage is None
    borrowed = evaluate(Project(debt_ratio=1))
    assert (borrowed.irr, borrowed.benefit_cost_ratio) == (None, None)


GAS = 0.0036 * (56.1 + 28 * 0.003 + 265 * 0.001)
COAL = 0.0036 * (94.6 + 28 * 0.002 + 265 * 0.003)
GRID = (0.3 * GAS / 0.45 + 0.2 * COAL / 0.35) / (1 - 0.08)


@pytest.mark.parametrize(
    ("inputs", "heat", "grid"),
    [
        ({}, GAS / 0.75, GRID),
        ({"fuel": "coal", "heater_efficiency": 0.6, "grid_factor": 0.1}, COAL / 0.6, 0.1),
        ({"fuel": "heat pump", "heater_efficiency": 3}, GRID / 3, GRID),
    ],
)
def test_emissions(inputs, heat, grid):
    found = evaluate(Project(**inputs))
    assert found.ghg_reduction == pytest.approx(
        (found.energy_delivered * heat - found.pump_energy * grid) / 1000
    )


def test_a_solar_walls_fan_is_not_charged_twice():
    without, with_fan = (evaluate(Project("air", fan_power=power)) for power in (0, 5))
    assert with_fan.energy_delivered == pytest.approx(without.energy_delivered - with_fan.fan_energy)
    assert (with_fan.annual_cost, with_fan.pump_emissions) == (without.annual_cost, 0)
