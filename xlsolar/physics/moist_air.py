"""Water vapour in air, by the ASHRAE formulae as PsychroLib has them."""

import importlib.util
from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from xlsolar.common.arrays import FloatArray, floats

_FORMULA_RANGE = (-100.0, 200.0)  # °C


@cache
def _saturation_formula() -> Callable[[float], float]:
    # PsychroLib's unit system is a global of its module, so we load a copy that nobody else sees.
    spec = importlib.util.find_spec("psychrolib")
    if spec is None or spec.loader is None:
        raise ModuleNotFoundError(
            "The pool model needs PsychroLib: pip install psychrolib", name="psychrolib"
        )
    psychrolib = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(psychrolib)
    psychrolib.SetUnitSystem(psychrolib.SI)
    formula: Callable[[float], float] = psychrolib.GetSatVapPres
    return formula


def saturation_pressure(temperature: ArrayLike) -> FloatArray:
    """Pa of water vapour in saturated air at `temperature` °C; over ice below freezing.

    >>> round(float(saturation_pressure(20)))
    2339
    """
    held = np.clip(floats(temperature), *_FORMULA_RANGE)
    distinct, positions = np.unique(held, return_inverse=True)  # the formula takes one number at a time
    pressures = np.fromiter(map(_saturation_formula(), distinct.tolist()), np.float64, distinct.size)
    return floats(pressures[positions]).reshape(np.shape(held))


def vapour_pressure(air_temperature: ArrayLike, humidity: ArrayLike) -> FloatArray:
    """Pa of water vapour in air of `humidity` percent."""
    return saturation_pressure(air_temperature) * floats(humidity) / 100
