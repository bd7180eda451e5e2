import numpy as np
import pytest
from numpy.testing import assert_allclose

from xlsolar.common.months import DAYS_IN_MONTH, MONTHS
from xlsolar.physics import sun, typical_days


@pytest.mark.parametrize("clearness", [0.2, 0.3, 0.4, 0.5, 0.6, 0.7])
def test_the_days_average_to_the_months_clearness(clearness):
    days = typical_days.daily_clearness(clearness, (np.arange(1000) + 0.5) / 1000)
    assert np.all(np.diff(days) > 0)
    assert days.mean() == pytest.approx(clearness, abs=0.02)  # the explicit exponent is an approximation


@pytest.mark.parametrize("latitude", [-66, -20, 0, 45])
@pytest.mark.parametrize("clearness", [0, 0.05, 0.5, 1])
def test_the_hours_add_up_to_the_months_radiation(latitude, clearness):
    ghi = clearness * sun.extraterrestrial(latitude, MONTHS)
    days = typical_days.typical_days(latitude, MONTHS, ghi, 10, 0, 0, 0.2)
    assert days.irradiance.min() >= 0
    assert_allclose((days.irradiance * days.hours).sum(axis=(1, 2)) / 1000, ghi * DAYS_IN_MONTH)


def test_the_swing_keeps_the_mean_and_peaks_in_the_afternoon():
    hours = np.arange(24)
    swing = typical_days.temperature_swing(0.5, 15 * (hours - 12))
    assert swing.mean() == pytest.approx(0, abs=1e-12)
    assert (swing.argmin(), swing.argmax()) in [(5, 15), (6, 15)]
