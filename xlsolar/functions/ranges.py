"""Reading for the functions that use a range as a whole, where one bad cell spoils the result."""

from itertools import chain

import numpy as np

from xlsolar.common.arrays import FloatArray
from xlsolar.common.cells import CellError, Grid
from xlsolar.functions.arguments import VALUE, Argument, Number, Text
from xlsolar.functions.conversion import Array, CallError, describe, place, read, shape_of


def _at(index: int, grid: Grid, error: CellError) -> CallError:
    where = place(index, shape_of(grid))
    return CallError(error.code, f"In {where}, {error.reason}" if where else error.reason)


def pass_on_errors(argument: Argument, grid: Grid) -> None:
    """Fail with the code of the first error among the cells, if there is one."""
    for index, cell in enumerate(chain.from_iterable(grid)):
        if isinstance(cell, CellError):
            raise _at(index, grid, argument.passed_on(cell))


def wrong_shape(argument: Argument, grid: Grid, wanted: str) -> CallError:
    return CallError(VALUE, f"{argument.name} is {describe(shape_of(grid))} cells: give {wanted}")


def block(argument: Argument, grid: Grid) -> Array:
    """The cells' values, in the range's own shape."""
    reading = read(argument, grid)
    if reading.errors is None:
        return reading.values
    index = int(np.flatnonzero(reading.errors)[0])
    raise _at(index, grid, reading.errors.flat[index])


def series(argument: Number, grid: Grid, least: int, most: int, wanted: str) -> FloatArray:
    """The numbers of one row or one column."""
    shorter, longer = sorted(shape_of(grid))
    if shorter > 1 or not least <= longer <= most:
        raise wrong_shape(argument, grid, f"a row or a column of {wanted}")
    return block(argument, grid).ravel()


def _single(argument: Argument, grid: Grid) -> Array:
    if shape_of(grid) != (1, 1):
        raise wrong_shape(argument, grid, "one cell")
    return block(argument, grid)


def single_number(argument: Number, grid: Grid) -> float:
    return float(_single(argument, grid).item())


def single_text(argument: Text, grid: Grid) -> str:
    return str(_single(argument, grid).item())
