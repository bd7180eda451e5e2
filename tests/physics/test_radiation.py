import numpy as np
import pytest
from numpy.testing import assert_allclose

from validation.hot_water import EXAMPLE_TILTED, example_tilted
from xlsolar.common.months import MONTHS
from xlsolar.physics import radiation, sun


def test_duffie_and_beckman_example_to_the_printed_digit():
    assert example_tilted().round(1).tolist() == list(EXAMPLE_TILTED)


def test_a_level_collector_gets_the_horizontal_radiation_even_in_twilight():
    latitude = np.linspace(-90, 90, 361)[:, None]
    ghi = 0.5 * sun.extraterrestrial(latitude, MONTHS) + 0.05
    assert_allclose(radiation.tilted_radiation(latitude, MONTHS, ghi, 0, 37), ghi, rtol=1e-6)


def test_twilight_is_not_magnified_into_beam():
    latitude = np.linspace(66, 70, 401)
    tilted = radiation.tilted_radiation(latitude, 12, 0.1, 90, 0)
    outside = sun.normal_irradiance(12) * sun.daylight_hours(latitude, 12) / 1000
    assert np.all(tilted <= outside + 0.1)
    assert tilted[-1] == pytest.approx(0.1 * (0.5 + 0.2 * 0.5))  # half sky, half ground


def test_clearness_is_held_inside_the_diffuse_correlation():
    assert_allclose(radiation.diffuse_fraction([0, 1], 70), radiation.diffuse_fraction([0.3, 0.8], 70))


def test_daily_diffuse_fraction_on_each_branch():
    assert_allclose(radiation.daily_diffuse_fraction([0.1, 0.5, 0.77, 0.9]), [0.99, 0.602625, 0.2162, 0.2])


def test_noon_terms_by_hand():
    # The equator in March: a 12-hour day, with the noon sun 2.418° to the south.
    a_plus_b = 0.409 + 0.6609 + (0.5016 - 0.4767) / 2
    assert radiation.noon_diffuse_share(90) == pytest.approx(np.pi / 24)
    assert radiation.noon_share(90) == pytest.approx(np.pi / 24 * a_plus_b)
    diffuse = 0.602625 / a_plus_b
    beam_ratio = np.cos(np.radians(60 - 2.418)) / np.cos(np.radians(2.418))
    ours = radiation.noon_ratio(0, 3, 0.5 * sun.extraterrestrial(0, 3), 60, 0, 0.2)
    assert ours == pytest.approx((1 - diffuse) * beam_ratio + 0.75 * diffuse + 0.25 * 0.2, rel=1e-5)


def test_the_noon_hour_never_holds_more_than_the_day():
    share = radiation.noon_share([0, 1e-9, 1e-4, 1, 45, 180])
    assert np.all((share > 0) & (share <= 1))
