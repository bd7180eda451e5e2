import numpy as np
import pytest
from numpy.testing import assert_allclose

from xlsolar.physics import pool_surface, radiation, sun


@pytest.mark.parametrize("cover_hours", [0, 6, 16, 24])
def test_winds_are_the_means_of_the_daily_wave(cover_hours):
    steps = (np.arange(4000) + 0.5) / 4000 - 0.5

    def mean_wind(centre, hours):
        return np.mean(3 + np.cos(2 * np.pi * (centre + steps * hours) / 24))

    assert pool_surface.wind_uncovered(3, cover_hours) == pytest.approx(mean_wind(0, 24 - cover_hours))
    assert pool_surface.wind_covered(3, cover_hours) == pytest.approx(mean_wind(12, cover_hours))


def test_beam_reflectance_is_near_fresnels():
    zenith = np.arccos(sun.cos_zenith(np.arange(0, 61), 6, 37.5))
    refracted = np.arcsin(np.sin(zenith) / 1.332)
    less, more = refracted - zenith, refracted + zenith
    fresnel = (np.sin(less) ** 2 / np.sin(more) ** 2 + np.tan(less) ** 2 / np.tan(more) ** 2) / 2
    assert_allclose(pool_surface.beam_reflectance(np.arange(0, 61), 6), fresnel, atol=0.01)  # the fit's error


def test_passive_gain_with_the_cover_on_by_night_for_half_the_day_and_always():
    beam = radiation.beam_radiation(0, 3, 6)
    bare = (1 - pool_surface.beam_reflectance(0, 3)) * 0.7 * beam + 0.94 * (6 - beam)
    daily = pool_surface.passive_gain(0, 3, 6, [0, 12, 18, 24], shading=0.3) * 24 / 1000
    assert_allclose(daily, [bare, bare, (bare + 2.4) / 2, 2.4])


def test_passive_gain_in_polar_twilight():
    assert_allclose(pool_surface.passive_gain(80, 12, 0.024, [0, 24]), [0.94, 0.4])


def test_evaporation_is_doubled_when_open_and_a_tenth_when_covered():
    still_water = (0.05058 + 0.0669 * 0.5) * (4247 - 0.5 * 2339)  # steam tables, good to 0.03%
    assert_allclose(
        pool_surface.evaporation(30, 20, 50, 0.5, [0, 24]), [2 * still_water, still_water / 10], rtol=1e-3
    )


def test_a_cool_pool_in_humid_air_gains_nothing_by_condensation():
    assert pool_surface.evaporation(20, 32, 90, 1) == 0


def test_radiation_is_in_kelvin_and_a_cover_lowers_it():
    exchange = 5.669e-8 * (300.2**4 - 283.2**4)
    assert pool_surface.longwave(27, 10, 16) == pytest.approx((0.456 * 16 + 0.96 * 8) / 24 * exchange)


def test_makeup_water_by_hand():
    kilograms_a_second = 245.4 / 2454e3 + 0.07 * 1500 / 604800
    assert pool_surface.makeup_water(27, 12, 245.4, 0.07) == pytest.approx(kilograms_a_second * 4200 * 15)
    assert pool_surface.water_evaporated(2454 / 3.6) == pytest.approx(1)
