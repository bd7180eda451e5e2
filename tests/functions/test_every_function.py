"""What holds for every function in the registry."""

import math
import random

import pytest
import xlsxwriter

from xlsolar.common.cells import Area, CellError
from xlsolar.functions.examples import example
from xlsolar.functions.registry import all_functions
from xlsolar.workbook.file import FileCells

FUNCTIONS = all_functions()
BY_CELL = [name for name, function in FUNCTIONS.items() if not function.takes_ranges]
CALCULATING = [name for name in FUNCTIONS if name != "XLSOLAR_WHY"]


def as_grid(result):
    return result if isinstance(result, list) else [[result]]


def comparable(result):
    return [[cell.code if isinstance(cell, CellError) else cell for cell in row] for row in as_grid(result)]


def with_one(name, at, value):
    values = list(example(FUNCTIONS[name]).values())
    values[at] = value
    return FUNCTIONS[name].call(*values)


@pytest.mark.parametrize("name", CALCULATING)
def test_blanks_text_and_errors(name):
    for at, argument in enumerate(FUNCTIONS[name].arguments):
        assert with_one(name, at, CellError("#REF!")).code == "#REF!"
        assert argument.name in with_one(name, at, "no such thing").reason
        if not argument.optional:
            assert with_one(name, at, None).code == "#VALUE!"
        elif argument.default is not None:
            assert with_one(name, at, None) == with_one(name, at, argument.default)


@pytest.mark.parametrize("name", BY_CELL)
def test_one_bad_row_spoils_only_itself(name):
    values = list(example(FUNCTIONS[name]).values())
    good = FUNCTIONS[name].call(*values)
    good = (
        good if isinstance(good, str) else pytest.approx(good, rel=1e-12)
    )  # vector and scalar code round apart
    assert comparable(with_one(name, 0, [[values[0]], [None], [values[0]]])) == [[good], ["#VALUE!"], [good]]
    assert comparable(with_one(name, 0, [[values[0], None]])) == [[good, "#VALUE!"]]


@pytest.mark.parametrize("name", CALCULATING)
def test_extreme_numbers_give_a_finite_value_or_a_reason(name):
    draw = random.Random(name)
    for _ in range(25):
        values = list(example(FUNCTIONS[name]).values())
        for at in draw.choices(range(len(values)), k=2):
            values[at] = draw.choice([0.0, 1.0, -1.0, 12.0, 24.0, 90.0, -90.0, 1e-9, 1e9])
        for cell in (cell for row in as_grid(FUNCTIONS[name].call(*values)) for cell in row):
            if isinstance(cell, CellError):
                assert "failed with" not in cell.reason, values
            else:
                assert isinstance(cell, str) or math.isfinite(cell), values


def test_a_file_gives_what_python_gives(tmp_path):
    """Each function on a sheet of its own: its example, then with a blank, an error and a range for an argument."""
    expected = {}
    with xlsxwriter.Workbook(tmp_path / "all.xlsx") as book:
        for name, function in FUNCTIONS.items():
            sheet, values, references = book.add_worksheet(name), list(example(function).values()), []
            for at, grid in enumerate(map(as_grid, values)):
                for down, row in enumerate(grid):
                    sheet.write_row(20 * at + down, 0, row)
                references.append(Area(name, 20 * at + 1, 1, len(grid), len(grid[0])).a1())
            first = as_grid(values[0])[0][0]
            sheet.write_column("E1", [first, "word", first])
            sheet.write("F2", "=1/0")
            cases = {
                references[0]: values[0],
                "F1": None,
                "F2": CellError("#DIV/0!"),
                "E1:E3": [[first], ["word"], [first]],
            }
            for at, (reference, value) in enumerate(cases.items()):
                result = comparable(function.call(value, *values[1:]))
                area = Area(name, 20 * at + 1, 8, len(result), len(result[0]))
                sheet.write_array_formula(area.a1(), f"{{={name}({','.join([reference, *references[1:]])})}}")
                expected[area] = result
    cells = FileCells.open(tmp_path / "all.xlsx")
    cells.calculate()
    saved = FileCells.from_bytes(cells.to_bytes(), "saved")
    assert dict(zip(expected, map(comparable, saved.read(list(expected))), strict=True)) == expected
