import numpy as np
import pytest
from numpy.testing import assert_allclose

from xlsolar.common.months import MONTHS
from xlsolar.physics import utilisability

ROUNDING = 1e-9


def test_klein_by_hand():
    a, b, c = 2.943 - 9.271 / 2 + 4.031 / 4, -4.345 + 8.853 / 2 - 3.602 / 4, -0.170 - 0.306 / 2 + 2.936 / 4
    assert utilisability.klein(0.4, 0.5, 0.9) == pytest.approx(np.exp((a + 0.9 * b) * (0.4 + 0.16 * c)))


def test_klein_falls_from_one_to_nothing_whatever_the_sky_and_orientation():
    x, clearness, shape = np.ix_(np.linspace(-1, 60, 200), np.linspace(0, 1, 21), np.linspace(0, 8, 33))
    share = utilisability.klein(x, clearness, shape)
    assert np.all(share[0] == 1)
    assert np.diff(share, axis=0).max() <= 0
    assert share[-1].max() < 1e-6


def test_an_inlet_colder_than_the_daytime_air_uses_all_the_sunshine():
    assert utilisability.critical_level(0.7, 5, 22, 20) == 0
    assert utilisability.evans(0.7, 5, 18, 20, 0.5) == 1


def test_critical_ratio_compares_one_hour_with_the_noon_hour():
    assert utilisability.critical_ratio(150, 0.15, 1, 5) == pytest.approx(150 / 750)


@pytest.mark.parametrize(("fr_tau_alpha", "fr_ul"), [(0.58, 0.7), (0.75, 8), (0.9, 21)])
def test_evans_by_hand(fr_tau_alpha, fr_ul):
    r, x = fr_ul / fr_tau_alpha, (30 - 12) / 0.45
    a, b = -3.26e-4 - 1.08e-3 * r + 6.49e-6 * r**2, 3.55e-8 + 6.778e-7 * r + 2.12e-7 * r**2
    assert utilisability.evans(fr_tau_alpha, fr_ul, 30, 12, 0.45) == pytest.approx(1 + a * x + b * x**2)


def test_evans_holds_its_minimum():
    a, b = utilisability.evans_coefficients(7)
    assert_allclose(utilisability.evans(0.7, 4.9, 90, -20, [0.3, 0]), 1 - a * a / (4 * b))


def test_evans_never_rewards_a_hotter_inlet_or_a_worse_collector():
    inlet, fr_ul = np.ix_(np.geomspace(0.1, 1e4, 401), np.geomspace(1e-3, 200, 801))
    share = utilisability.evans(0.8, fr_ul, inlet, 0, 0.5)
    assert 0 < share.min() < share.max() <= 1
    assert np.diff(share, axis=0).max() <= ROUNDING
    assert np.diff(share, axis=1).max() <= ROUNDING


def test_tilted_clearness_in_both_hemispheres():
    north = utilisability.tilted_clearness(0.5, 30, MONTHS, 34)
    assert north[0] == pytest.approx(0.5 * np.cos(np.radians(0.8 * 25)))
    assert_allclose(utilisability.tilted_clearness(0.5, -30, MONTHS, 34), np.roll(north, 6))
    assert utilisability.tilted_clearness(0.5, 89, 12, 0) == 0
