"""The built-in collectors, and the change between the two ways of rating one."""

import numpy as np

from xlsolar.catalogue import collectors
from xlsolar.catalogue.collectors import Collector
from xlsolar.common.arrays import FloatArray, floats
from xlsolar.functions.arguments import Number, Text
from xlsolar.functions.conversion import look_up
from xlsolar.functions.families.estif import RATING
from xlsolar.functions.function import Family
from xlsolar.physics.collector import inlet_rating, mean_rating

FAMILY = Family("Collectors")

_MODEL = Text(
    "collector_model", "A listed collector: its name, enough words of it, or its certificate number."
)
_DIFFERENCE = Number(
    "temperature_difference",
    "Mean fluid temperature above the air, °C, at which a Keymark curve is made a straight line.",
    low=0,
    high=200,
).or_blank(40)


def _find(model: str) -> Collector:
    return look_up(collectors.find, _MODEL, model)


def _against_inlet(model: str, difference: FloatArray) -> tuple[FloatArray, FloatArray]:
    found = _find(model)
    if found.fr_tau_alpha is not None and found.fr_ul is not None:
        return floats(found.fr_tau_alpha), floats(found.fr_ul)
    return inlet_rating(*_against_mean(model), difference)


def _against_mean(model: str) -> tuple[FloatArray, FloatArray, FloatArray]:
    found = _find(model)
    if found.fr_tau_alpha is not None and found.fr_ul is not None:
        return *mean_rating(found.fr_tau_alpha, found.fr_ul), floats(0)
    eta0, a1, a2 = np.array([found.eta0, found.a1, found.a2], dtype=float)
    return eta0, a1, a2


FAMILY.add(
    "COLLECTOR_NAME",
    "The full name of the collector that a name finds.",
    lambda model: _find(model).name,
    _MODEL,
)


@FAMILY.function(
    "A collector's certificate, and the area that it is rated on. The lists are old: check the current certificate.",
    _MODEL,
)
def collector_source(model: str) -> str:
    found = _find(model)
    return f"{found.source}, {found.area_basis} area"


FAMILY.add(
    "COLLECTOR_KIND",
    "A collector's type: glazed or evacuated.",
    lambda model: _find(model).collector_type,
    _MODEL,
)
FAMILY.add(
    "COLLECTOR_RATED_AREA",
    "The area that a collector's coefficients refer to, m².",
    lambda model: _find(model).area,
    _MODEL,
)
FAMILY.add(
    "COLLECTOR_FR_TAU_ALPHA",
    "A collector's FR(τα), against inlet temperature. A Keymark rating is converted.",
    lambda model, difference: _against_inlet(model, difference)[0],
    _MODEL,
    _DIFFERENCE,
)
FAMILY.add(
    "COLLECTOR_FR_UL",
    "A collector's FRUL, W/m²/°C, against inlet temperature. A Keymark rating is converted.",
    lambda model, difference: _against_inlet(model, difference)[1],
    _MODEL,
    _DIFFERENCE,
)
FAMILY.add(
    "COLLECTOR_ETA0",
    "A collector's η0, against mean fluid temperature. An SRCC rating is converted.",
    lambda model: _against_mean(model)[0],
    _MODEL,
)
FAMILY.add(
    "COLLECTOR_A1",
    "A collector's a1, W/m²/°C, against mean fluid temperature. An SRCC rating is converted.",
    lambda model: _against_mean(model)[1],
    _MODEL,
)
FAMILY.add(
    "COLLECTOR_A2",
    "A collector's a2, W/m²/°C². It is 0 for an SRCC rating, which is a straight line.",
    lambda model: _against_mean(model)[2],
    _MODEL,
)
FAMILY.add(
    "KEYMARK_FR_TAU_ALPHA",
    "FR(τα) from a rating against mean fluid temperature, tested at 0.02 kg/s per m².",
    lambda *values: inlet_rating(*values)[0],
    *RATING,
    _DIFFERENCE,
)
FAMILY.add(
    "KEYMARK_FR_UL",
    "FRUL, W/m²/°C, from a rating against mean fluid temperature, tested at 0.02 kg/s per m².",
    lambda *values: inlet_rating(*values)[1],
    *RATING,
    _DIFFERENCE,
)
