"""The sunshine on a system's collectors, and the results that every system shares."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats, ratio
from xlsolar.common.months import DAYS_IN_MONTH, MONTHS
from xlsolar.physics import radiation, sun
from xlsolar.systems.parts import Caution, Site, Year

_MATERIAL_SHARE = 0.1  # of the season's radiation; a dull December alone is not worth a warning
_POLAR_CIRCLE = 66.5
_EACH_MONTH = np.ones(12)


@dataclass(frozen=True)
class Resource:
    """Monthly values for one site and orientation."""

    site: Site
    albedo: FloatArray
    clearness: FloatArray
    daylight_hours: FloatArray
    tilted_radiation: FloatArray  # kWh/m²/day


def assess(site: Site) -> Resource:
    albedo = radiation.ground_albedo(site.air_temperature)
    return Resource(
        site=site,
        albedo=albedo,
        clearness=radiation.clearness_index(site.latitude, MONTHS, site.ghi),
        daylight_hours=sun.daylight_hours(site.latitude, MONTHS),
        tilted_radiation=radiation.tilted_radiation(
            site.latitude, MONTHS, site.ghi, site.slope, site.azimuth, albedo
        ),
    )


def total(monthly: FloatArray) -> FloatArray:
    """The sum of twelve months. A product is several times quicker than `sum` over so short an axis."""
    return floats(monthly @ _EACH_MONTH)


def per_design(value: ArrayLike) -> FloatArray:
    """A value that is the same all year, without its month axis."""
    return np.atleast_1d(floats(value))[..., 0]


def _clearness_caution(resource: Resource) -> Caution:
    low, high = radiation.CLEARNESS_RANGE
    in_use = resource.site.ghi * resource.site.month_use * DAYS_IN_MONTH
    outside = ((resource.clearness < low) | (resource.clearness > high)) & (in_use > 0)
    material = total(in_use * outside) > _MATERIAL_SHARE * total(in_use)
    return Caution(
        "clearness",
        f"The clearness index is outside {low} to {high} in {{months}}, where the radiation correlations "
        "are less certain. Check the radiation values and the latitude.",
        outside & np.expand_dims(material, -1),
        out_of_range=False,
    )


def _polar_caution(site: Site) -> Caution:
    return Caution(
        "polar",
        "Beyond the polar circle the monthly method can overstate the sunshine on a sloping collector, and "
        "the heat from it by a quarter or more. Confirm the result with an hourly simulation.",
        np.atleast_1d(np.abs(site.latitude) > _POLAR_CIRCLE),
        out_of_range=False,
    )


def year(
    resource: Resource,
    *,
    area: FloatArray,
    suggested_area: FloatArray,
    delivered: FloatArray,
    annual: dict[str, FloatArray],
    monthly: dict[str, FloatArray],
    cautions: Iterable[Caution],
) -> Year:
    """A system's own results joined to the shared ones, with the cautions that concern any design."""
    incident = area * resource.tilted_radiation * (DAYS_IN_MONTH * resource.site.month_use)
    incident_energy, energy_delivered, installed_area = total(incident), total(delivered), per_design(area)
    cautions = (*cautions, _clearness_caution(resource), _polar_caution(resource.site))
    return Year(
        annual={
            "annual_radiation": floats(resource.tilted_radiation @ DAYS_IN_MONTH),
            "incident_energy": incident_energy,
            "energy_delivered": energy_delivered,
            "specific_yield": ratio(energy_delivered, installed_area, otherwise=np.nan),
            "system_efficiency": ratio(energy_delivered, incident_energy, otherwise=np.nan),
            "suggested_area": per_design(suggested_area),
            "installed_area": installed_area,
            **annual,
        },
        monthly={
            "tilted_radiation": resource.tilted_radiation,
            "clearness": resource.clearness,
            "incident_energy": incident,
            "energy_delivered": delivered,
            **monthly,
        },
        cautions=tuple(each for each in cautions if each.where.any()),
    )
