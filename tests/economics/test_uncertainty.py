from statistics import NormalDist

import numpy as np
import pytest

from xlsolar import CostLine, Project, evaluate
from xlsolar.economics.risk import DRAWS, ESTIMATES

CERTAIN = {f"risk_{name}": 0 for name in ESTIMATES}


@pytest.mark.parametrize(
    ("indicator", "result"), [("npv", "npv"), ("irr", "irr"), ("year to positive", "year_to_positive")]
)
def test_a_sensitivity_cell_is_the_project_with_those_values(indicator, result):
    project = Project(
        sensitivity_indicator=indicator, debt_ratio=0.5, fuel_price=0.2, costs=[CostLine("All", 4000)]
    )
    found = evaluate(project)
    dearer = project.replace(fuel_price=0.2 * 0.9, costs=[CostLine("All", 4000 * 1.2)])
    assert found.sensitivity_cost["values"][4][1] == pytest.approx(evaluate(dearer)[result])
    cheaper_debt = project.replace(debt_ratio=0.6, debt_rate=0.06 * 0.8)
    assert found.sensitivity_debt["values"][0][4] == pytest.approx(evaluate(cheaper_debt)[result])
    assert found.sensitivity_energy["values"][2][2] == pytest.approx(found[result])


def test_one_uncertain_estimate_gives_the_normal_distribution():
    found = evaluate(Project(**CERTAIN | {"risk_initial_cost": 0.3}))
    expected = NormalDist(found.npv, found.initial_cost * 0.3 / 3)
    sampling = 3 * 2.1 * expected.stdev / DRAWS**0.5  # three standard errors of a 5% quantile
    quantiles = [expected.inv_cdf(share) for share in (0.05, 0.5, 0.95)]
    assert [found.risk_lower, found.risk_median, found.risk_upper] == pytest.approx(quantiles, abs=sampling)
    assert found.chance_of_loss == pytest.approx(expected.cdf(0), abs=0.012)  # three standard errors
    assert found.risk_impacts == pytest.approx({name: -1.0 * (name == "initial_cost") for name in ESTIMATES})


def test_the_draws_are_the_same_every_time():
    assert evaluate(Project()).results == evaluate(Project()).results


def test_with_no_uncertainty_the_limits_meet():
    found = evaluate(Project(**CERTAIN))
    assert [found.risk_lower, found.risk_median, found.risk_upper] == pytest.approx([found.npv] * 3)


def test_draws_with_no_irr_are_counted():
    found = evaluate(Project(sensitivity_indicator="irr", fuel_price=0.012, risk_fuel_price=1))
    assert 0 < found.undefined_draws < DRAWS
    assert np.sum(found.risk_histogram["shares"]) == pytest.approx(1 - found.undefined_draws / DRAWS)
