"""XLSOLAR_WHY: a cell can hold an error's code but not its reason, so the call is repeated to get the words."""

from collections.abc import Mapping
from itertools import chain

from xlsolar.common.cells import CellError, CellValue, Grid
from xlsolar.common.text import shorten
from xlsolar.functions.arguments import VALUE, Argument, Text
from xlsolar.functions.conversion import CallError, place, shape_of
from xlsolar.functions.function import CATEGORY_PREFIX, WorksheetFunction
from xlsolar.functions.ranges import single_text

NO_ERROR = "No error"
_MOST_ARGUMENTS = 16
_NAME = Text("function_name", 'The function\'s name in quotation marks, such as "SOLAR_HT".')


def explain(result: CellValue | Grid) -> str:
    """The reason for a result's error; in a range, for the first one."""
    grid = result if isinstance(result, list) else [[result]]
    errors = [(index, cell) for index, cell in enumerate(chain(*grid)) if isinstance(cell, CellError)]
    if not errors:
        return NO_ERROR
    index, first = errors[0]
    where = place(index, shape_of(grid))
    others = f" (the first of {len(errors):,} errors)" if len(errors) > 1 else ""
    return f"In {where}{others}, {first.reason}" if where else first.reason


def why_function(functions: Mapping[str, WorksheetFunction]) -> WorksheetFunction:
    def why(function_name: Grid, *values: Grid) -> str:
        name = single_text(_NAME, function_name).lstrip("=").upper()
        if name not in functions:
            from difflib import get_close_matches

            close = " or ".join(get_close_matches(shorten(name), functions)) or "a name such as SOLAR_HT"
            raise CallError(
                VALUE, f"function_name is {shorten(name)!r}, which is not one of ours: give {close}"
            )
        given = list(values)
        while given and given[-1] == [[None]]:
            given.pop()
        return explain(functions[name].call(*given))

    repeated = (
        Argument(f"value_{number}", f"That function's argument {number}, as you gave it.", optional=True)
        for number in range(1, _MOST_ARGUMENTS + 1)
    )
    return WorksheetFunction(
        "XLSOLAR_WHY",
        f"{CATEGORY_PREFIX}Help",
        "Says in words why an xlsolar function gives an error. Give its name, then the same arguments.",
        (_NAME, *repeated),
        why,
        takes_ranges=True,
    )
