import numpy as np
import pytest

from xlsolar.physics import fchart

X, Y = np.meshgrid(np.linspace(0, 60, 241), np.linspace(0, 8, 241), indexing="ij")
ROUNDING = 1e-12


def test_groups_by_hand_in_joules():
    load = 500 * 3.6e6
    assert fchart.loss_group(5, 4.9, -5, 500, 1) == pytest.approx(5 * 4.9 * 105 * 31 * 86400 / load)
    assert fchart.gain_group(5, 0.6, 3, 500, 1) == pytest.approx(5 * 0.6 * 3 * 3.6e6 * 31 / load)
    assert fchart.water_correction(60, 10, 20) == pytest.approx((11.6 + 70.8 + 38.6 - 46.4) / 80)


def test_no_sun_gives_no_heat_however_large_the_loss():
    assert not fchart.solar_fraction(X, 0).any()


def test_fraction_falls_with_loss_and_rises_with_sun():
    fraction = fchart.solar_fraction(X, Y)
    assert np.diff(fraction, axis=0).max() <= ROUNDING
    assert np.diff(fraction, axis=1).min() >= -ROUNDING


def test_a_raised_load_or_a_worse_exchanger_never_raises_the_fraction():
    # Both shrink X and Y together, and a smaller X alone would raise it.
    assert np.all(fchart.solar_fraction(0.99 * X, 0.99 * Y) <= fchart.solar_fraction(X, Y) + ROUNDING)


def test_tepid_water_in_hot_weather_does_not_turn_loss_into_gain():
    assert fchart.water_correction(20, 10, 38) == 0
