import pytest
from numpy.testing import assert_allclose

from xlsolar.physics import estif


def test_efficiency_by_hand_and_in_the_dark():
    assert_allclose(estif.efficiency(0.8, 3.5, 0.015, 60, [800, 0], 20), [0.8 - (140 + 24) / 800, 0])


def test_output_sums_every_positive_hour():
    assert estif.output(0.8, 4, 0, 25, [0, 0, 50, 500], [30, 10, 10, 10]) == pytest.approx((20 + 340) / 1000)


def test_warm_night_air_is_not_solar_heat():
    assert estif.useful_power(0.8, 4, 0, 25, 0, 30) == 0
