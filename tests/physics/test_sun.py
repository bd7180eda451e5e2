import numpy as np
import pvlib
import pytest
from numpy.testing import assert_allclose

from xlsolar.common.months import MONTHS
from xlsolar.physics import sun

HOUR_ANGLES = (np.arange(7200) + 0.5) / 20 - 180


def traced_day(latitude, month, slope, azimuth):
    """cos(zenith) and cos(incidence) through the day, from vectors in east, north, up."""
    lat, tilt, turn = (
        np.radians(np.asarray(angle, float))[..., None] for angle in (latitude, slope, azimuth)
    )
    declination = pvlib.solarposition.declination_cooper69(sun.mean_day(month))[..., None]
    hour = np.radians(HOUR_ANGLES)
    east = -np.cos(declination) * np.sin(hour)
    north = np.sin(declination) * np.cos(lat) - np.cos(declination) * np.sin(lat) * np.cos(hour)
    up = np.sin(declination) * np.sin(lat) + np.cos(declination) * np.cos(lat) * np.cos(hour)
    return up, up * np.cos(tilt) - np.sin(tilt) * (east * np.sin(turn) + north * np.cos(turn))


def assert_matches_integration(latitude, month, slope, azimuth):
    up, facing = traced_day(latitude, month, slope, azimuth)
    horizontal = np.maximum(up, 0).mean(axis=-1)
    tilted = (np.maximum(facing, 0) * (up > 0)).mean(axis=-1)
    # Sunrise and sunset can each cut one of the 7,200 steps in half.
    assert_allclose(sun.beam_ratio(latitude, month, slope, azimuth) * horizontal, tilted, atol=1.5 / 7200)


def test_beam_ratio_matches_integration_at_any_orientation():
    random = np.random.default_rng(1)
    latitude, slope, azimuth = random.uniform([-90, 0, -360], [90, 90, 360], (600, 3)).T
    assert_matches_integration(latitude, random.integers(1, 13, 600), slope, azimuth)


@pytest.mark.parametrize("latitude", [-90, -70, -45, 0, 45, 70, 90])
def test_beam_ratio_matches_integration_at_the_singular_orientations(latitude):
    # Among them: facing the celestial pole, and a wall that the sun reaches twice a day.
    assert_matches_integration(latitude, *np.meshgrid([1, 3, 6], [0, 45, 90], [-180, -90, 0, 90, 180]))


def test_incidence_matches_the_traced_sun():
    _, facing = traced_day(-33, 7, 50, 140)
    assert_allclose(sun.cos_incidence(-33, 7, 50, 140, HOUR_ANGLES), facing, atol=1e-12)


@pytest.mark.parametrize("latitude", [-90, -68, -20, 0, 43, 67, 80])
def test_extraterrestrial_radiation_and_day_length_match_integration(latitude):
    up, _ = traced_day(latitude, MONTHS, 0, 0)
    normal = pvlib.irradiance.get_extra_radiation(sun.mean_day(MONTHS), 1367, method="asce")
    expected = normal * np.maximum(up, 0).mean(axis=-1) * 24 / 1000
    assert_allclose(sun.extraterrestrial(latitude, MONTHS), expected, atol=1e-5)
    assert_allclose(sun.daylight_hours(latitude, MONTHS), 24 * (up > 0).mean(axis=-1), atol=24 / 7200)


def test_noon_beam_ratio_is_zero_behind_the_surface_and_in_polar_night():
    assert sun.noon_beam_ratio([45, 80], 12, 90, [180, 0]).tolist() == [0, 0]


def test_the_equator_lies_south_in_the_north():
    assert sun.equator_azimuth([10, 0, -10]).tolist() == [0, 0, 180]
