"""Reading for the functions that use a range as a whole, where one bad cell spoils the result."""

import numpy as np

from xlsolar.common.arrays import FloatArray
from xlsolar.common.cells import Grid
from xlsolar.functions.arguments import VALUE, Argument, Number, Text
from xlsolar.functions.conversion import Array, CallError, describe, place, read


def _checked(argument: Argument, grid: Grid) -> Array:
    reading = read(argument, grid)
    if reading.errors is None:
        return reading.values
    index = int(np.flatnonzero(reading.errors)[0])
    error, where = reading.errors.flat[index], place(index, reading.errors.shape)
    raise CallError(error.code, f"In {where}, {error.reason}" if where else error.reason)


def numbers(argument: Number, grid: Grid) -> FloatArray:
    return _checked(argument, grid)


def twelve_months(argument: Number, grid: Grid) -> FloatArray:
    """A row or a column of twelve numbers, in its own orientation."""
    shape = len(grid), len(grid[0])
    if sorted(shape) != [1, 12]:
        raise CallError(
            VALUE,
            f"{argument.name} is {describe(shape)} cells: give twelve in a row or a column, January to December",
        )
    return _checked(argument, grid)


def _single(argument: Argument, grid: Grid) -> Array:
    shape = len(grid), len(grid[0])
    if shape != (1, 1):
        raise CallError(VALUE, f"{argument.name} is {describe(shape)} cells: give one cell")
    return _checked(argument, grid)


def single_number(argument: Number, grid: Grid) -> float:
    return float(_single(argument, grid).item())


def single_text(argument: Text, grid: Grid) -> str:
    return str(_single(argument, grid).item())
