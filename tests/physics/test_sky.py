import numpy as np
import pytest

from xlsolar.physics import sky


def test_sky_temperature_by_hand():
    cloud = (0.602625 - 0.165) / 0.835
    radiation = (1 - cloud) * 5.31e-13 * 293.2**6 + cloud * 0.96 * 5.669e-8 * 288.2**4
    assert sky.sky_temperature(20, 0.5) == pytest.approx((radiation / 5.669e-8) ** 0.25 - 273.2)
    assert sky.relative_longwave(20, 0.5) == pytest.approx(radiation - 5.669e-8 * 293.2**4)


def test_the_sky_never_warms_a_collector():
    air, clearness = np.meshgrid(np.linspace(-70, 60, 27), np.linspace(0, 1, 21))
    assert np.all(sky.relative_longwave(air, clearness) <= 0)
