from dataclasses import fields, replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.systems.cases import TEMPERATE, everywhere
from xlsolar.common.arrays import floats
from xlsolar.physics import estif
from xlsolar.physics.hourly import SunHours
from xlsolar.systems.parts import Site
from xlsolar.systems.simple_yield import APPLICATIONS, monthly_output

TWO_RECORDS = SunHours(
    month=np.array([6, 7]),
    hours=floats([2, 0.5]),
    zenith=floats([60, 60]),
    sun_azimuth=floats([90, -90]),
    ghi=floats([500, 500]),
    beam_normal=floats([800, 800]),
    diffuse=floats([100, 100]),
    air_temperature=floats([20, 20]),
)


@pytest.mark.parametrize("name", APPLICATIONS)
def test_the_formulae_give_the_published_factors_but_for_pools_and_combi_systems(name):
    published = APPLICATIONS[name]
    system = estif.system_factor(published.pipe_losses, published.tank_losses)
    savings = estif.savings_factor(system, published.boiler_efficiency, published.standby_losses)
    assert system == pytest.approx(published.system_factor, abs=0.00501)  # printed to two decimals
    assert savings == pytest.approx(
        1.33 if name in ("pool", "combi") else published.savings_factor, abs=0.005
    )


def test_only_networks_and_processes_follow_a_reference_temperature():
    assert [float(each.temperature(40)) for each in APPLICATIONS.values()] == [30, 50, 50, 60, 45, 90, 50]


def test_measured_hours_by_hand_on_a_west_facing_roof():
    site = replace(TEMPERATE, slope=floats(60), azimuth=floats(90))
    output = monthly_output(site, 0.8, 4, 0, [30] * 6 + [25] * 6, TWO_RECORDS)
    expected = np.zeros(12)
    expected[5:7] = 2 * (0.8 * (800 + 75 + 25) - 40), 0.5 * (0.8 * (75 + 25) - 20)
    assert_allclose(output, expected / 1000)


@pytest.mark.parametrize("hours", [None, TWO_RECORDS], ids=["means", "hours"])
def test_the_mean_temperature_may_differ_by_month_and_by_design(hours):
    cool, hot = monthly_output(TEMPERATE, 0.8, 3.5, 0.015, [[30], [70]], hours)
    mixed = monthly_output(TEMPERATE, 0.8, 3.5, 0.015, [30] * 6 + [70] * 6, hours)
    assert_allclose(mixed, [*cool[:6], *hot[6:]])


def test_at_every_site_a_hotter_collector_yields_less_and_no_sun_yields_nothing():
    sites = everywhere()
    for start in range(0, len(sites.latitude), 200):  # each site takes thousands of made hours
        chosen = {field.name: getattr(sites, field.name)[start : start + 200] for field in fields(Site)}
        site = Site(**chosen)
        cool, hot = monthly_output(site, 0.8, 3.5, 0.015, [[[25]], [[75]]])
        assert np.all((hot >= 0) & (hot <= cool) & (cool < 450))  # 24-hour polar sun would give about 400
        assert not monthly_output(replace(site, ghi=0 * site.ghi), 0.8, 3.5, 0.015, 25).any()
