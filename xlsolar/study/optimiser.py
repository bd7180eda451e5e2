"""The size, slope, azimuth and storage that serve a project best."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any, cast

import numpy as np

from xlsolar.common.arrays import FloatArray, floats
from xlsolar.common.errors import InputError, Problem
from xlsolar.physics import sun
from xlsolar.study.project import Draft, Project, draft_of
from xlsolar.study.results import annual_values
from xlsolar.study.search import Axes, Point, best_point
from xlsolar.study.sizing import installed_size, size_curve, size_input, sizes
from xlsolar.study.sweeps import sweep_draft
from xlsolar.systems.air import HIGH_FLOW_PER_AREA

_STORAGE_STEP = 2.5  # L/m²; angles go by whole degrees
_SHOWN = (
    "installed_count", "installed_area", "slope", "azimuth", "storage_per_area", "energy_delivered",
    "solar_fraction", "initial_cost", "npv", "irr", "simple_payback",
)  # fmt: skip
_ABSENT = {
    "water": (),
    "pool": ("storage_per_area",),
    "air": ("installed_count", "storage_per_area", "solar_fraction"),
}


@dataclass(frozen=True)
class Proposal:
    """`project.replace(**proposal.changes)` is the proposed project. With no valid design, `changes` is empty."""

    changes: dict[str, float]
    present: dict[str, Any]
    proposed: dict[str, Any]
    notes: list[str]
    curve: dict[str, list[Any]]  # results against collector area, at the proposed angles and storage

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return asdict(self)


def optimise(project: Project) -> Proposal:
    """The design with the best NPV, or the cheapest that reaches a target, as the project's inputs ask."""
    draft = draft_of(project)
    present = _results(draft, {})
    axes = _axes(draft, present)
    now = {**present, size_input(draft): installed_size(present)}
    start = tuple(int(np.abs(values - now[name]).argmin()) for name, values in axes.items())
    point = best_point(axes, lambda values: _merit(draft, values), start)
    changes: dict[str, float] = {name: float(axes[name][at]) for name, at in zip(axes, point, strict=True)}
    if "collector_count" in changes:
        changes["collector_count"] = round(changes["collector_count"])
    if draft.values["azimuth"] is None and changes["azimuth"] == _equator(draft):
        del changes["azimuth"]  # left blank, it still faces the equator at another site
    proposed = _results(draft, changes)
    if proposed["in_range"]:
        notes = [*_verdict(draft, present, proposed), *_bounds(draft, axes, point)]
    else:
        changes, proposed = {}, dict.fromkeys(proposed)
        notes = ["No design within these bounds keeps the methods within their ranges. See the warnings."]
    return Proposal(
        changes,
        summary(draft, present),
        summary(draft, proposed),
        [*notes, *draft.approximations],
        size_curve(draft, present, changes),
    )


def shown(system: str) -> list[str]:
    """The inputs and results by which two designs are compared."""
    return [name for name in _SHOWN if name not in _ABSENT[system]]


def summary(draft: Draft, design: Mapping[str, Any]) -> dict[str, Any]:
    values = {name: design[name] for name in shown(draft.template.system)}
    return values | ({"storage_per_area": None} if draft.values.get("storage") == "no" else {})


def _results(draft: Draft, changes: Mapping[str, float]) -> dict[str, Any]:
    values = {**draft.values, **changes}
    if values["azimuth"] is None:
        values["azimuth"] = _equator(draft)
    return values | annual_values(sweep_draft(draft, changes))


def _equator(draft: Draft) -> float:
    return float(sun.equator_azimuth(cast(float, draft.values["latitude"])))


def _axes(draft: Draft, present: Mapping[str, Any]) -> Axes:
    axes = {
        size_input(draft): _sizes(draft, present),
        "slope": _steps(present["min_slope"], present["max_slope"], 1, present["slope"]),
        "azimuth": _azimuths(
            present["min_azimuth"], present["max_azimuth"], present["azimuth"], _equator(draft)
        ),
    }
    if present.get("storage") == "yes":
        axes["storage_per_area"] = _steps(
            present["min_storage"], present["max_storage"], _STORAGE_STEP, present["storage_per_area"]
        )
    return axes


def _sizes(draft: Draft, present: Mapping[str, Any]) -> FloatArray:
    choices = sizes(draft, present, present["max_area"])
    if len(choices):
        return choices
    if draft.template.system == "air":
        needed = f"the {present['airflow'] / HIGH_FLOW_PER_AREA:g} m² that the airflow needs"
    else:
        needed = f"one collector, {present['used_area_per_collector']:g} m²"
    raise InputError(Problem(f"{present['max_area']:g} m² is less than {needed}: raise it", "max_area"))


def _steps(low: float, high: float, step: float, own: float) -> FloatArray:
    """The present value is among them, so that a proposal is never worse than it."""
    values = np.union1d(np.arange(np.ceil(low / step), high / step) * step, [low, high, own])
    return floats(values[(values >= low) & (values <= high)])


def _azimuths(first: float | None, last: float | None, own: float, equator: float) -> FloatArray:
    if first is None or last is None:
        first, last = equator - 180, equator + 180
    elif last < first:
        last += 360
    turned = _steps(first, last, 1, own + 360 * (own < first))
    return floats(np.where(turned > 180, turned - 360, turned).round(9))


def _merit(draft: Draft, values: Axes) -> list[FloatArray]:
    swept = sweep_draft(draft, values)
    # Rounding lets true ties, such as any azimuth of a flat collector, go to the last key.
    keys = [swept["npv"].round(6), np.cos(np.radians(values["azimuth"] - _equator(draft)))]
    if draft.values.get("optimise_goal") == "target":
        reached = np.minimum(
            np.nan_to_num(swept["solar_fraction"]), cast(float, draft.values["target_fraction"])
        )
        keys = [reached.round(12), -swept["initial_cost"].round(6), *keys]
    return [swept["in_range"], *keys]


def _verdict(draft: Draft, present: Mapping[str, Any], proposed: Mapping[str, Any]) -> Iterator[str]:
    if draft.values.get("optimise_goal") != "target":
        if proposed["npv"] < 0:
            yield "No design pays at these prices: this one loses the least."
    elif (proposed["solar_fraction"] or 0) < present["target_fraction"] - 1e-12:
        yield (
            f"No design within the bounds and the methods' ranges reaches {present['target_fraction']:.1%}: "
            "this one comes nearest."
        )
    elif proposed["npv"] < 0:
        yield "This design reaches the target, but does not pay at these prices."
    if not present["in_range"]:
        yield "The present design is outside a method's range, so its figures may be too good."


def _bounds(draft: Draft, axes: Axes, point: Point) -> Iterator[str]:
    size = size_input(draft)
    limits = {
        "slope": ("min_slope", "max_slope"),
        "azimuth": ("min_azimuth", "max_azimuth"),
        "storage_per_area": ("min_storage", "max_storage"),
        size: (
            "the smallest size that the method allows",
            "max_area" if draft.values["max_area"] else "the search's limit",
        ),
    }
    for (name, values), index in zip(axes.items(), point, strict=True):
        all_round = name == "azimuth" and values[0] % 360 == values[-1] % 360
        if (len(values) > 1 or name == size) and index in (0, len(values) - 1) and not all_round:
            yield f"The best {name} lies on a bound: {limits[name][index == len(values) - 1]}."
    if point[0] + 1 < len(axes[size]):
        pair: dict[str, Any] = {name: axes[name][at] for name, at in zip(axes, point, strict=True)}
        pair[size] = axes[size][point[0] : point[0] + 2]
        in_range, first_key, *_ = _merit(draft, {name: floats(each) for name, each in pair.items()})
        if not in_range[1] and first_key[1] > first_key[0]:
            yield "The size lies on a bound: a larger system would be outside the method's range."
