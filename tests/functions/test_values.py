"""The functions against published figures, and against the workbook's own results, step by step."""

import datetime

import numpy as np
import pytest

from xlsolar import Project, evaluate
from xlsolar.common.cells import CellError
from xlsolar.functions.registry import all_functions

MONTHS = np.arange(1, 13)


class Sheet:
    """Calls a function with numpy columns, as a worksheet would with ranges."""

    def __getattr__(self, name):
        def call(*values):
            cells = [
                [[cell] for cell in np.asarray(each, float).tolist()] if np.ndim(each) else each
                for each in values
            ]
            result = all_functions()[name].call(*cells)
            return np.array(result).squeeze() if isinstance(result, list) else result

        return call


f = Sheet()


def climate(project):
    return (np.array(project.inputs[name]) for name in ("ghi", "air_temperature", "humidity", "wind_speed"))


def test_the_fixed_signatures():
    assert [all_functions()[name].signature for name in (
        "FCHART_F", "SOLAR_H0", "SOLAR_HT", "SKY_TEMP", "COLD_WATER", "POOL_QREQ", "SAH_EFFICIENCY", "ESTIF_OUTPUT",
    )] == [
        "FCHART_F(x, y)",
        "SOLAR_H0(latitude, month)",
        "SOLAR_HT(latitude, month, ghi, slope, [azimuth], [albedo])",
        "SKY_TEMP(air_temperature, clearness)",
        "COLD_WATER(air_temperatures)",
        "POOL_QREQ(pool_area, pool_temperature, latitude, month, ghi, air_temperature, humidity, wind_speed, "
        "cold_water, [cover_hours], [sheltering], [shading], [makeup], [pool_type])",
        "SAH_EFFICIENCY(flow_per_area, wind_speed, [absorptivity])",
        "ESTIF_OUTPUT(eta0, a1, a2, mean_temperature, irradiance, air_temperature)",
    ]  # fmt: skip


def test_published_values():
    assert f.FCHART_F(2, 1) == pytest.approx(1.029 - 0.065 * 2 - 0.245 + 0.0018 * 4 + 0.0215)
    assert round(f.SOLAR_HT(43, 1, 6.44 / 3.6, 60, None, 0.7) * 3.6, 1) == 13.7  # Duffie and Beckman, 2.19.1
    hours = f.ESTIF_OUTPUT(0.8, 4, 0.01, 50, [0, 100, 800], [10, 10, 20])
    assert hours == pytest.approx((0.8 * 800 - 4 * 30 - 0.01 * 30**2) / 1000)


def test_a_month_is_a_number_a_name_or_a_date():
    forms = (3, "March", " mar ", "3", datetime.date(2024, 3, 9), 45360.0)
    assert len({f.SOLAR_H0(45, form) for form in forms}) == 1
    assert all(isinstance(f.SOLAR_H0(45, form), CellError) for form in (0, 13, 2.5, 2024, "ma"))


def test_ranges_that_do_not_match_are_an_error():
    assert f.FCHART_F([1, 2], [1, 2, 3]).code == "#VALUE!"


def test_hot_water_by_hand():
    project = Project()
    found, (ghi, air, _, _) = evaluate(project), climate(project)
    sun = f.SOLAR_HT(project.latitude, MONTHS, ghi, 45, None, f.SOLAR_ALBEDO(air))
    cold = f.COLD_WATER(air)
    load = f.SWH_LOAD(f.SWH_DAILY_USE("house", 4), 55, cold, MONTHS)
    exchanger = f.SWH_EXCHANGER_FACTOR(4.9, 0.7)
    gain = f.SWH_OPTICAL_GAIN(0.68, 0.03) * exchanger
    x = f.FCHART_X(5, 4.9 * exchanger, air, load * 1.05, MONTHS)
    x *= f.FCHART_STORAGE_FACTOR(75) * f.FCHART_WATER_FACTOR(55, cold, air)
    delivered = f.FCHART_F(x, f.FCHART_Y(5, gain, sun, load * 1.05, MONTHS)) * load
    assert delivered == pytest.approx(found.monthly["energy_delivered"])
    daylight = f.SOLAR_DAYLIGHT_HOURS(project.latitude, MONTHS)
    assert f.SWH_PUMP_HOURS(delivered, 5, gain / exchanger, sun, daylight, 0.05) == pytest.approx(
        found.monthly["pump_hours"]
    )


@pytest.mark.parametrize("method", ["klein", "evans"])
def test_process_heat_by_hand(method):
    project = Project(
        "process-heat", exchanger_effectiveness=1, utilisability_method=method, collector_count=10
    )
    ghi, air, _, _ = climate(project)
    place = (project.latitude, MONTHS, ghi, 35)
    gain, cold, albedo = f.SWH_OPTICAL_GAIN(0.68, 0.03), f.COLD_WATER(air), f.SOLAR_ALBEDO(air)
    if method == "klein":
        share = f.UTIL_KLEIN(f.UTIL_CRITICAL_LEVEL(gain, 4.9, cold, air), *place, None, albedo)
    else:
        share = f.UTIL_EVANS(gain, 4.9, cold, air, *place)
    collected = f.UTIL_COLLECTED(gain, f.SOLAR_HT(*place, None, albedo), share, MONTHS)
    assert 25 * collected * 0.95 == pytest.approx(evaluate(project).monthly["energy_delivered"])


@pytest.mark.parametrize("kind", ["outdoor", "indoor"])
def test_a_pool_by_hand(kind):
    project = Project("pool", month_use=1, pool_type=kind, shading=0.1)
    monthly, (ghi, air, humidity, wind) = evaluate(project).monthly, climate(project)
    latitude, cold = project.latitude, f.COLD_WATER(air)
    terms = {
        "load": f.POOL_QREQ(
            48, 27, latitude, MONTHS, ghi, air, humidity, wind, cold, 16, 0.2, 0.1, 0.05, kind
        ),
        "pool_losses": f.POOL_TOTAL_LOSS(
            48, 27, latitude, MONTHS, ghi, air, humidity, wind, cold, 16, 0.2, 0.05, kind
        ),
        "evaporation_losses": f.POOL_EVAPORATION(48, 27, MONTHS, air, humidity, wind, 16, 0.2, kind),
        "convection_losses": f.POOL_CONVECTION(48, 27, MONTHS, air, wind, 0.2, kind),
        "radiation_losses": f.POOL_RADIATION(48, 27, latitude, MONTHS, ghi, air, 16, kind),
        "makeup_losses": f.POOL_MAKEUP(48, 27, MONTHS, air, humidity, wind, cold, 16, 0.2, 0.05, kind),
        "passive_gains": f.POOL_PASSIVE_GAINS(48, latitude, MONTHS, ghi, 16, 0.1, kind),
    }
    terms["conduction_losses"] = f.POOL_CONDUCTION(*list(terms.values())[2:6])
    terms["water_evaporated"] = f.POOL_WATER_EVAPORATED(terms["evaporation_losses"])
    for name, values in terms.items():
        assert values == pytest.approx(monthly[name]), name


def test_a_wall_by_hand():
    project = Project("air")
    monthly, (ghi, air, _, wind) = evaluate(project).monthly, climate(project)
    sun = f.SOLAR_HT(project.latitude, MONTHS, ghi, 90, None, f.SOLAR_ALBEDO(air))
    area, daylight = f.SAH_SUGGESTED_AREA(4000, "standard"), f.SOLAR_DAYLIGHT_HOURS(project.latitude, MONTHS)
    efficiency = f.SAH_EFFICIENCY(4000 / area, wind, 0.94)
    wanted = f.SAH_UTILISATION(f.SAH_AVAILABLE_RISE(efficiency, sun, 4000 / area, daylight), air, 20)
    days = f.SAH_OPERATING_FACTOR(MONTHS, 10, daylight, 7, project.month_use)
    assert days * sun * area * efficiency * wanted == pytest.approx(monthly["solar_collected"])


def test_the_money_by_hand():
    project = Project(debt_ratio=0.5, grants=300)
    project = project.replace(costs=[line for line in project.costs if line.every < 2])
    found = evaluate(project)
    running = (found.annual_upkeep, found.pump_cost, 0.03, 0.02, 300)
    savings = f.FIN_SAVINGS(found.energy_delivered, 0.75, 0.09)
    flows = f.FIN_CASH_FLOW(found.initial_cost, savings, 25, *running, 0.5, 0.06, 10)
    heat = f.GHG_HEAT_FACTOR(f.GHG_FUEL_FACTOR("natural gas"), 0.75)
    by_hand = {
        "cash_flow": flows,
        "simple_payback": f.FIN_SIMPLE_PAYBACK(found.initial_cost, savings - found.annual_cost, 300),
        "year_to_positive": f.FIN_YEAR_TO_POSITIVE(flows),
        "life_cycle_savings": f.FIN_LIFE_CYCLE_SAVINGS(flows, 0.05),
        "benefit_cost_ratio": f.FIN_BENEFIT_COST(flows, 0.05, found.equity),
        "ghg_reduction_cost": f.FIN_GHG_COST(flows, 0.05, found.ghg_reduction),
        "debt_service_coverage": f.FIN_DEBT_COVERAGE(flows, found.debt_payment, 10),
        "levelised_cost": f.FIN_LEVELISED_COST(
            found.initial_cost, found.energy_delivered, 0.05, 25, *running
        ),
        "ghg_reduction": f.GHG_NET_REDUCTION(
            found.energy_delivered, heat, found.pump_energy, found.electricity_factor
        ),
    }
    for name, value in by_hand.items():
        assert value == pytest.approx(found[name]), name


def test_the_statistics_agree_with_scipy():
    from scipy import stats

    groups = np.random.default_rng(1).normal([0, 0.5, 2], 1, (12, 3))
    call = {name: all_functions()[name].call for name in ("ANOVA_F", "ANOVA_P", "TUKEY_P")}
    assert (call["ANOVA_F"](groups.tolist()), call["ANOVA_P"](groups.tolist())) == pytest.approx(
        stats.f_oneway(*groups.T)[:2]
    )
    assert call["TUKEY_P"](groups.tolist(), 1, 2) == pytest.approx(stats.tukey_hsd(*groups.T).pvalue[0, 1])
