"""The sizes that a project's collectors can have, and how its results follow the size."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from xlsolar.common.arrays import FloatArray, floats
from xlsolar.study.project import Draft
from xlsolar.study.results import plain
from xlsolar.study.sweeps import sweep_draft
from xlsolar.systems.air import HIGH_FLOW_PER_AREA

CURVE_POINTS = 30
_CURVE_REACH = 3  # times the design's size
_SEARCH_REACH = 20  # times the present or the suggested size, where the user sets no limit


def size_input(draft: Draft) -> str:
    return "collector_area" if draft.template.system == "air" else "collector_count"


def installed_size(results: Mapping[str, Any]) -> float:
    """In the unit of the `size_input`."""
    return float(results.get("installed_count", results["installed_area"]))


def yield_result(draft: Draft) -> str:
    """What is drawn against the area. Air heating has no solar fraction."""
    return "energy_delivered" if draft.template.system == "air" else "solar_fraction"


def sizes(draft: Draft, results: Mapping[str, Any], max_area: float | None) -> FloatArray:
    """Whole numbers of collectors, or a wall's areas to three digits. Empty if none fits."""
    limits = draft.template.inputs[size_input(draft)].limits
    assert limits
    unit = results.get("used_area_per_collector", 1)
    usual = max(results["installed_area"], results["suggested_area"] or 0, unit)
    largest = min((max_area or _SEARCH_REACH * usual) / unit, limits[1])
    if draft.template.system != "air":
        return floats(np.arange(1, math.floor(largest + 1e-9) + 1))
    least = max(results["design_airflow"] / HIGH_FLOW_PER_AREA, limits[0])
    rounded = np.concatenate([(np.arange(100, 1000) * 10.0**power).round(3) for power in range(-3, 4)])
    areas = np.union1d(rounded, [largest, results["installed_area"]])
    return floats(areas[(areas >= least) & (areas <= largest)])


def size_curve(
    draft: Draft, results: Mapping[str, Any], changes: Mapping[str, float]
) -> dict[str, list[Any]]:
    """Area, NPV and yield for sizes around a design's, where the methods are within their ranges."""
    name = size_input(draft)
    own = changes.get(name) or installed_size(results)
    choices = sizes(draft, results, None)
    choices = choices[choices <= max(_CURVE_REACH * own, 8)]
    if len(choices) >= CURVE_POINTS:
        wanted = np.linspace(choices[0], choices[-1], CURVE_POINTS - 1)
        choices = choices[np.searchsorted(choices, wanted).clip(max=len(choices) - 1)]
    choices = np.union1d(choices, [own] if own else [])
    keys = ("installed_area", "npv", yield_result(draft))
    if not len(choices):
        return {key: [] for key in keys}
    swept = sweep_draft(draft, {**changes, name: choices})
    return {key: plain(swept[key][swept["in_range"]]) for key in keys}
