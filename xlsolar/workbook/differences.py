"""How a saved workbook differs from one that is built now."""

import io
import math
from collections.abc import Iterator
from typing import Any

import openpyxl
from lxml import etree

from xlsolar.common.errors import InputError
from xlsolar.common.text import shorten
from xlsolar.workbook.file.book import Book
from xlsolar.workbook.file.package import Package

_TOLERANCE = 1e-9  # processors and numpy releases differ in the last digits

Facts = dict[str, Any]


def differences(saved: bytes, built: bytes) -> list[str]:
    """A line for each value, formula, format, name, validation, chart or macro that differs."""
    if saved == built:
        return []
    try:
        old = _facts(saved)
    except InputError as error:
        return [str(error)]
    new = _facts(built)
    return [
        f"{place} is {_shown(old.get(place))}, but is built as {_shown(new.get(place))}"
        for place in old | new
        if not _same(old.get(place), new.get(place))
    ]


def _facts(content: bytes) -> Facts:
    book = Book(Package(content, "the file"))
    formulas, values = (openpyxl.load_workbook(io.BytesIO(content), data_only=only) for only in (False, True))
    facts: Facts = {"the list of sheets": [(sheet.title, sheet.sheet_state) for sheet in formulas.worksheets]}
    facts |= {f"the name {name}": each.attr_text for name, each in formulas.defined_names.items()}
    for sheet in formulas.worksheets:
        facts |= {
            f"'{sheet.title}'!{place}": fact for place, fact in _sheet_facts(sheet, values[sheet.title])
        }
        facts |= {f"'{sheet.title}' {place}": fact for place, fact in _drawn(book, sheet.title)}
    return facts | {
        "the macros": [book.package.read(part) for part in book.package.related(book.part, "vbaProject")]
    }


def _sheet_facts(sheet: Any, values: Any) -> Iterator[tuple[str, Any]]:
    for cell in (cell for row in sheet.iter_rows() for cell in row):
        if cell.value is not None:
            yield cell.coordinate, values[cell.coordinate].value
        if cell.data_type == "f":
            yield f"{cell.coordinate} formula", getattr(cell.value, "text", cell.value)
        if cell.number_format != "General":
            yield f"{cell.coordinate} number format", cell.number_format
    for rule in sheet.data_validations.dataValidation:
        yield f"{rule.sqref} validation", (rule.type, rule.operator, rule.formula1, rule.formula2)
    for rules in sheet.conditional_formatting:
        yield f"{rules.sqref} conditional format", [rule.formula for rule in rules.rules]


def _drawn(book: Book, sheet: str) -> Iterator[tuple[str, Any]]:
    package = book.package
    for part in package.related(book.parts[sheet], "vmlDrawing"):
        yield "buttons", package.read(part)
    for drawing in package.related(book.parts[sheet], "drawing"):
        yield "chart positions", [each.text for each in package.tree(drawing).iter("{*}col", "{*}row")]
        for number, part in enumerate(package.related(drawing, "chart"), 1):
            chart = etree.fromstring(package.read(part))
            etree.strip_elements(chart, "{*}numCache", "{*}strCache")  # copies of cells, which are compared
            yield f"chart {number} series", [each.text for each in chart.iter("{*}f")]
            yield f"chart {number} design", etree.tostring(chart, method="c14n")


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)
    return bool(old == new)


def _shown(fact: Any) -> str:
    if isinstance(fact, bytes):
        return f"{len(fact):,} bytes"
    return "absent" if fact is None else shorten(repr(fact), 100)
