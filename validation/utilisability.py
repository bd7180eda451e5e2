"""Monthly tilted radiation and both utilisability correlations, against hour-by-hour sums."""

from pathlib import Path

import numpy as np

from validation import collectors, weather
from validation.report import difference, print_table, weather_folder
from xlsolar.common.arrays import FloatArray, floats
from xlsolar.common.months import DAYS_IN_MONTH, MONTHS
from xlsolar.physics import sky
from xlsolar.physics.collector import GENERIC
from xlsolar.physics.utilisability import METHODS, optimum_tilt
from xlsolar.systems.liquid import run_loop
from xlsolar.systems.parts import Site
from xlsolar.systems.resource import assess

INLET = {"glazed": 40.0, "evacuated": 60.0, "unglazed": 27.0}  # °C
ORIENTATIONS = {"45°, east": (45, -90), "45°, west": (45, 90), "Wall": (90, 0), "45°, pole": (45, 180)}


def hourly_output(hours: weather.Weather, site: Site, collector_type: str) -> FloatArray:
    """kWh/m² in each month, from each hour's sun, air temperature and wind."""
    rating, irradiance, air = GENERIC[collector_type], hours.irradiance(site), hours.hourly("temp_air")
    wind, sunlit = 0.2 * hours.hourly("wind_speed"), irradiance > 0
    if collector_type == "unglazed":
        irradiance = irradiance + 0.96 * sky.relative_longwave(air, hours.each_hour(assess(site).clearness))
    gain = 0.95 * (rating.fr_tau_alpha - rating.fr_tau_alpha_wind * wind) * irradiance
    loss = (rating.fr_ul + rating.fr_ul_wind * wind) * (INLET[collector_type] - air)
    return hours.monthly_sums(np.maximum(gain - loss, 0) * sunlit) / 1000


def correlated_output(site: Site, collector_type: str, method: str) -> FloatArray:
    array = collectors.array(GENERIC[collector_type], 1, unglazed=collector_type == "unglazed", method=method)
    return run_loop(site, array, floats(INLET[collector_type])).collected


def _error(hours: weather.Weather, site: Site, collector_type: str, method: str) -> str:
    reference = hourly_output(hours, site, collector_type).sum()
    return difference(correlated_output(site, collector_type, method).sum(), reference)


def _radiation_error(hours: weather.Weather, site: Site) -> str:
    return difference(assess(site).tilted_radiation @ DAYS_IN_MONTH, hours.irradiance(site).sum() / 1000)


def optimum_tilt_check(hours: weather.Weather) -> tuple[float, float]:
    """Evans' monthly tilts: their mean distance from the best in degrees, and the radiation that it costs."""
    slopes = np.arange(-40, 91)
    sites = (hours.site(abs(slope), turn=180 * (slope < 0)) for slope in slopes.tolist())
    sums = np.array([hours.monthly_sums(hours.irradiance(site)) for site in sites])
    assumed = np.clip(optimum_tilt(hours.latitude, MONTHS), slopes[0], slopes[-1])
    at_assumed = sums[np.rint(assumed - slopes[0]).astype(int), MONTHS - 1]
    best = sums.max(axis=0)
    distance = np.abs(slopes[sums.argmax(axis=0)] - assumed)[best > 1000]  # dark months have no best tilt
    return float(distance.mean()), float(1 - at_assumed.sum() / best.sum())


def main(folder: Path) -> None:
    years = {city: weather.read(folder, city) for city in weather.FILES}
    sites = {city: hours.site(slope=abs(hours.latitude)) for city, hours in years.items()}
    cases = [(collector_type, method) for collector_type in INLET for method in METHODS]
    print_table(
        "Annual error, facing the equator at a slope equal to the latitude",
        [
            "Site",
            "Tilted radiation",
            *(f"{kind.capitalize()}, {method.capitalize()}" for kind, method in cases),
        ],
        (
            [
                city,
                _radiation_error(hours, sites[city]),
                *(_error(hours, sites[city], *case) for case in cases),
            ]
            for city, hours in years.items()
        ),
    )
    print_table(
        "Annual error at other orientations: glazed, Klein",
        ["Site", *ORIENTATIONS],
        (
            [
                city,
                *(_error(hours, hours.site(*angles), "glazed", "klein") for angles in ORIENTATIONS.values()),
            ]
            for city, hours in years.items()
        ),
    )
    checks = {city: optimum_tilt_check(hours) for city, hours in years.items()}
    print_table(
        "Evans' optimum monthly tilts",
        ["Site", "Mean distance from the best", "Radiation lost"],
        ([city, f"{distance:.1f}°", f"{lost:.1%}"] for city, (distance, lost) in checks.items()),
    )


if __name__ == "__main__":
    main(weather_folder(__doc__))
