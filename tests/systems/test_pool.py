import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.systems.cases import SUMMER, cautions, pool_year


def test_an_indoor_pool_in_january_by_hand():
    monthly = pool_year(indoor=True, pool_temperature=30, cover_hours=12, cold_water=np.full(12, 10)).monthly
    evaporation = (2 + 0.1) / 2 * (0.05058 + 0.00669) * (4247 - 0.6 * 3568)  # steam tables, good to 0.03%
    watts = {
        "evaporation_losses": evaporation,
        "convection_losses": 3.51 * 3,
        "radiation_losses": (0.96 + 0.456) / 2 * 5.669e-8 * (303.2**4 - 300.2**4),
        "makeup_losses": (evaporation / 2454e3 + 0.05 * 1500 / 604800) * 4200 * 20,
    }
    watts |= {"load": 1.05 * sum(watts.values()), "passive_gains": 0}
    assert_allclose(
        [monthly[name][0] for name in watts], [each * 48 * 0.744 for each in watts.values()], rtol=1e-3
    )


def test_an_indoor_pools_collector_still_sees_the_weather():
    assert_allclose(pool_year(indoor=True).monthly["utilisability"], pool_year().monthly["utilisability"])


def test_sheltering_calms_the_pool_and_not_the_collector():
    sheltered, calm = pool_year(sheltering=0.25), pool_year(sheltering=1, wind_speed=1)
    assert_allclose(sheltered.monthly["load"], calm.monthly["load"])
    assert sheltered.annual["energy_delivered"] < calm.annual["energy_delivered"]


def test_piping_losses_come_off_before_the_load_limits_the_heat():
    assert pool_year(count=500, pipe_losses=0.1, month_use=SUMMER).annual["solar_fraction"] == 1


def test_part_of_a_month_scales_its_energies_and_not_its_sky():
    whole, part = pool_year().monthly, pool_year(month_use=0.25).monthly
    for name in ("load", "pool_losses", "passive_gains", "water_evaporated", "energy_delivered"):
        assert_allclose(part[name], whole[name] / 4)
    assert_allclose(part["sky_temperature"], whole["sky_temperature"])


def test_the_suggestion_is_the_seasons_mean_of_the_monthly_areas():
    season = np.array([0, 0, 0, 0, 0.5, 1, 1, 1, 0.2, 0, 0, 0])
    one = pool_year(count=1, area_per_collector=1, pipe_losses=0).monthly
    areas = 1.05 * one["load"][4:9] / one["energy_delivered"][4:9]
    expected = np.average(areas, weights=season[4:9])
    assert pool_year(month_use=season).annual["suggested_area"] == pytest.approx(expected)


def test_months_with_next_to_no_usable_sun_do_not_enter_the_suggestion():
    with_january = pool_year(month_use=(1, *SUMMER[1:]))
    assert with_january.annual["suggested_area"] == pool_year(month_use=SUMMER).annual["suggested_area"]


def test_a_pool_that_needs_no_heat_needs_no_collectors():
    year = pool_year(
        pool_temperature=15, air_temperature=25, month_use=SUMMER, count=None, backup_heater=False
    )
    assert year.annual["load"] == year.annual["suggested_count"] == 0
    assert not year.cautions


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({"count": None}, []),
        ({"count": 2}, []),
        ({"count": 2, "backup_heater": False}, ["no_backup_heater"]),
        ({"count": 100, "backup_heater": False}, []),
        ({"count": None, "month_use": 1}, ["large_suggestion"]),
        ({"azimuth": 60}, []),
        ({"azimuth": 60, "utilisability_method": "evans"}, ["utilisability_azimuth"]),
        ({"azimuth": 180, "slope": 5, "utilisability_method": "evans"}, []),
    ],
)
def test_cautions(changes, keys):
    assert list(cautions(pool_year(**{"month_use": SUMMER, **changes}))) == keys
