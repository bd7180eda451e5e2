"""A worksheet function: its declaration, and one call from cells to cells."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from xlsolar.common.arrays import BoolArray
from xlsolar.common.cells import CellError, CellValue, Grid
from xlsolar.common.errors import InputError
from xlsolar.functions.arguments import NUM, VALUE, Argument, Text
from xlsolar.functions.conversion import (
    Array,
    CallError,
    as_cells,
    as_grids,
    as_result,
    common_shape,
    read,
)

Compute = Callable[..., Any]


class _RowsRefusedError(Exception):
    def __init__(self, where: BoolArray, reason: Callable[[int], str]) -> None:
        self.where, self.reason = where, reason


def refuse(where: BoolArray, reason: Callable[[int], str]) -> None:
    """Give #NUM! to the rows whose values are impossible together. The others are then computed afresh."""
    if where.any():
        raise _RowsRefusedError(where, reason)


@dataclass(frozen=True)
class WorksheetFunction:
    """By default `compute` works cell by cell: it gets one flat array for each number, and a string for text.

    With `takes_ranges` it gets each argument's grid as it is, and shapes its own result.
    """

    name: str
    category: str
    help: str
    arguments: tuple[Argument, ...]
    compute: Compute = field(repr=False)
    takes_ranges: bool = False

    @property
    def signature(self) -> str:
        names = (f"[{each.name}]" if each.optional else each.name for each in self.arguments)
        return f"{self.name}({', '.join(names)})"

    def call(self, *values: CellValue | Grid) -> CellValue | Grid:
        """The result for these cells. Never raises, and never gives NaN: a failure is a CellError."""
        missing = len(self.arguments) - len(values)
        if missing < 0:
            return CellError(VALUE, f"{len(values)} arguments are too many: use {self.signature}")
        try:
            grids = as_grids(self.arguments, [*values, *[None] * missing])
            with np.errstate(all="ignore"):  # what is not finite becomes #NUM!
                if self.takes_ranges:
                    return as_result(as_cells(np.atleast_2d(self.compute(*grids))))
                return as_result(self._cell_by_cell(grids))
        except CallError as failure:
            return failure.error
        except InputError as error:
            return CellError(NUM, str(error))
        except Exception as error:  # a host would show an exception as text, which IFERROR misses
            return CellError(VALUE, f"{self.name} failed with {type(error).__name__}: {error}")

    def _cell_by_cell(self, grids: Sequence[Grid]) -> Array:
        pairs = list(zip(self.arguments, grids, strict=True))
        shape = common_shape({argument.name: (len(grid), len(grid[0])) for argument, grid in pairs})
        results = np.full(shape[0] * shape[1], None)
        columns = []
        incoming = np.full(shape, None)
        for argument, grid in reversed(pairs):  # so that the leftmost argument's error stays
            reading = read(argument, grid)
            columns.append(np.broadcast_to(reading.values, shape).ravel())
            if reading.errors is not None:
                np.copyto(results.reshape(shape), reading.errors, where=reading.errors.astype(bool))
                is_error = np.array([[isinstance(cell, CellError) for cell in row] for row in grid])
                np.copyto(incoming, reading.errors, where=is_error)
        columns.reverse()
        # An error that came in outranks one of ours, so that IFNA and ISNA still see it.
        np.copyto(results.reshape(shape), incoming, where=incoming.astype(bool))

        for rows in self._groups(columns, np.flatnonzero(~results.astype(bool))):
            self._fill(results, columns, rows)
        return results.reshape(shape)

    def _groups(self, columns: Sequence[Array], rows: Array) -> list[Array]:
        """The rows, split so that each text argument has one value in a group."""
        texts = [column[rows] for column in columns if column.dtype == object]
        if not texts:
            return [rows]
        groups = defaultdict(list)
        for row, key in zip(rows.tolist(), zip(*texts, strict=True), strict=True):
            groups[key].append(row)
        return [np.array(group) for group in groups.values()]

    def _fill(self, results: Array, columns: Sequence[Array], rows: Array) -> None:
        while rows.size:
            values = {
                argument.name: column[rows[0]] if isinstance(argument, Text) else column[rows]
                for argument, column in zip(self.arguments, columns, strict=True)
            }
            try:
                results[rows] = as_cells(np.atleast_1d(self.compute(**values)))
                return
            except CallError as failure:
                results[rows] = failure.error
                return
            except _RowsRefusedError as refusal:
                for index in np.flatnonzero(refusal.where).tolist():
                    results[rows[index]] = CellError(NUM, refusal.reason(index))
                rows = rows[~refusal.where]


@dataclass
class Family:
    """The functions of one category in the Function Wizard."""

    title: str
    functions: list[WorksheetFunction] = field(default_factory=list)

    def function(
        self, help: str, *arguments: Argument, takes_ranges: bool = False
    ) -> Callable[[Compute], Compute]:
        """Declare the decorated function, under its own name in capitals."""

        def declare(compute: Compute) -> Compute:
            name, category = compute.__name__.upper(), f"xlsolar: {self.title}"
            self.functions.append(WorksheetFunction(name, category, help, arguments, compute, takes_ranges))
            return compute

        return declare
