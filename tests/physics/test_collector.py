import pytest
from numpy.testing import assert_allclose

from xlsolar.physics import collector, estif


def test_both_ratings_give_the_same_power_at_the_matching_point():
    irradiance, excess = 900, 40
    power = estif.power(0.8, 3.5, 0.015, excess, irradiance, 0)
    inlet_excess = excess - power / (2 * 0.02 * 4200)
    fr_tau_alpha, fr_ul = collector.inlet_rating(0.8, 3.5, 0.015, excess)
    assert fr_tau_alpha * irradiance - fr_ul * inlet_excess == pytest.approx(power)


def test_mean_rating_undoes_inlet_rating():
    assert_allclose(collector.mean_rating(*collector.inlet_rating(0.9, 18, 0, 10)), (0.9, 18))


def test_generic_unglazed_collector_in_the_wind():
    gain, loss = collector.unglazed_rating(*collector.GENERIC["unglazed"], wind_speed=[5, 200])
    assert_allclose(gain, [0.85 - 0.04, 0])
    assert loss[0] == pytest.approx(11.56 + 4.37)


def test_long_wave_loss_counts_by_day_and_cannot_exceed_the_sunshine():
    assert_allclose(collector.effective_radiation([5, 0.1], -50, 10), [5 - 0.48, 0])


def test_exchanger_factor_from_none_to_useless():
    by_hand = 1 / (1 + 140 * 4.9 / 3850 * (1 / 0.5 - 1))
    assert_allclose(collector.exchanger_factor(4.9, [1, 0.5, 0]), [1, by_hand, 0])


def test_pump_hours_by_hand():
    assert_allclose(collector.pump_hours(200, 0.05, [5, 0], 0.6, 4, 12), [0.75 * 210 / 12 * 12, 0])
