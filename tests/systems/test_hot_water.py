import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.systems.cases import SUMMER, TEMPERATE, cautions, water_year
from xlsolar.common.months import DAYS_IN_MONTH, MONTHS
from xlsolar.physics import sun


def test_january_with_storage_by_hand():
    monthly = water_year(cold_water=np.full(12, 8), storage_per_area=50, days_per_week=6).monthly
    load = 4200 * 240 * 6 / 7 * 31 * (55 - 8)
    exchanger = 1 / (1 + 140 * 4.9 / 3850 * (1 / 0.8 - 1))
    x = (
        5
        * exchanger
        * 4.9
        * (11.6 + 1.18 * 55 + 3.86 * 8 + 2.32 * 6)
        * 31
        * 86400
        / (1.05 * load)
        * 1.5**0.25
    )
    y = 5 * exchanger * 0.68 * 0.95 * 0.97 * monthly["tilted_radiation"][0] * 3.6e6 * 31 / (1.05 * load)
    fraction = 1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3
    ours = [monthly[name][0] for name in ("fchart_x", "fchart_y", "energy_delivered")]
    assert_allclose(ours, [x, y, fraction * load / 3.6e6])


def test_without_storage_heat_counts_only_on_days_of_use():
    year = water_year(storage=False, daily_use=5000, days_per_week=5, exchanger_effectiveness=1)
    absorbed = 5 * 0.68 * 0.95 * 0.97 * year.monthly["tilted_radiation"] * DAYS_IN_MONTH
    assert_allclose(year.monthly["energy_delivered"], absorbed * year.monthly["utilisability"] * 0.95 * 5 / 7)
    assert year.annual["storage_volume"] == 0


@pytest.mark.parametrize("days_per_week", [7, 3])
def test_the_suggestion_without_storage_gives_14_percent_in_the_best_month(days_per_week):
    year = water_year(
        storage=False, daily_use=5000, days_per_week=days_per_week, count=None, area_per_collector=1e-6
    )
    assert year.monthly["solar_fraction"].max() == pytest.approx(0.14 * 1.05 * 0.95)
    assert not year.cautions


def test_the_suggestion_is_rounded_up_to_whole_collectors():
    area = water_year().annual["suggested_area"]
    annual = water_year(count=None, area_per_collector=[[area / 3], [area / 3.01]]).annual
    assert annual["installed_count"].tolist() == annual["suggested_count"].tolist() == [3, 4]
    assert_allclose(annual["storage_volume"], 75 * annual["installed_area"])
    assert_allclose(annual["pump_energy"], annual["pump_hours"] * annual["installed_area"] / 100)


def test_the_suggestion_skips_months_out_of_use():
    winter = water_year(month_use=1 - np.array(SUMMER))
    assert winter.annual["suggested_area"] > water_year().annual["suggested_area"]


def test_month_use_scales_the_energies_and_not_the_fraction():
    whole, half = water_year(), water_year(month_use=0.5)
    for name in ("load", "incident_energy", "energy_delivered", "pump_hours"):
        assert_allclose(half.monthly[name], whole.monthly[name] / 2)
    for name in ("solar_fraction", "annual_radiation", "suggested_area"):
        assert half.annual[name] == pytest.approx(whole.annual[name])


@pytest.mark.parametrize("changes", [{"ghi": 0}, {"month_use": 0}])
def test_with_nothing_to_suggest_nothing_is_installed(changes):
    year = water_year(count=None, **changes)
    assert np.isnan(year.annual["suggested_count"])
    assert year.annual["installed_area"] == 0
    assert list(cautions(year)) == ["no_suggestion"]
    assert not water_year(count=2, **changes).cautions


def test_an_ordinary_system_has_no_cautions():
    assert not water_year(count=None).cautions


@pytest.mark.parametrize(
    ("changes", "key", "out_of_range"),
    [
        ({"count": 12}, "fchart_range", True),
        ({"storage_per_area": 30}, "storage_range", True),
        ({"storage_per_area": 301}, "storage_range", True),
        ({"kind": "unglazed", "count": 1}, "fchart_unglazed", False),
        ({"storage": False}, "no_storage_fraction", True),
        ({"storage": False, "daily_use": 5000, "azimuth": 180}, "utilisability_azimuth", True),
        ({"ghi": TEMPERATE.ghi / 2}, "clearness", False),
        ({"latitude": 68, "month_use": SUMMER, "ghi": sun.extraterrestrial(68, MONTHS) / 2}, "polar", False),
    ],
)
def test_each_caution(changes, key, out_of_range):
    raised = cautions(water_year(**changes))
    assert list(raised) == [key]
    assert raised[key].out_of_range == out_of_range


def test_cautions_name_only_months_in_use():
    assert cautions(water_year(count=14, month_use=SUMMER))["fchart_range"].where.tolist() == list(
        map(bool, SUMMER)
    )


def test_a_fully_met_load_beyond_the_range_of_y_is_no_cause_for_caution():
    year = water_year(kind="evacuated", count=20)
    assert year.monthly["fchart_y"].min() > 3
    assert not year.cautions


def test_one_dull_winter_month_is_no_cause_for_caution():
    year = water_year(ghi=[*TEMPERATE.ghi[:11], 0.6])
    assert year.monthly["clearness"][11] < 0.3
    assert not year.cautions
