import numpy as np
from numpy.testing import assert_allclose

from validation.hot_water import TORONTO_AIR, TORONTO_MAINS
from xlsolar.physics import mains


def test_toronto_to_the_printed_digit():
    assert mains.from_air(TORONTO_AIR).round(1).tolist() == list(TORONTO_MAINS)


def test_each_site_has_its_own_mean_and_none_freezes():
    assert_allclose(mains.from_air([[-20] * 12, [25] * 12]), [[1] * 12, [25] * 12])


def test_the_south_is_six_months_from_the_north():
    assert_allclose(mains.from_range(4, 16, -30), np.roll(mains.from_range(4, 16, 30), 6))


def test_load_follows_the_days_of_use_and_is_never_negative():
    assert_allclose(mains.heating_load(700, [40, 5], 10, 2, days_per_week=5), [500 * 28 * 30 * 4.2 / 3600, 0])
