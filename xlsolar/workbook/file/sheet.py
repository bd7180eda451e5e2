"""One worksheet's values and formulas, and a record of what has changed in them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from xlsolar.common.cells import Area, CellError, CellValue, Grid, column_number
from xlsolar.common.errors import InputError, Problem
from xlsolar.workbook.file.package import Element, Package
from xlsolar.workbook.file.tokens import MAX_COLUMN, MAX_ROW, bounds, shift
from xlsolar.workbook.file.values import iso_serial, same, string_item, unescape

Position: TypeAlias = tuple[int, int]  # row, column

MAX_CELLS = 20_000_000
MAX_ARRAY_CELLS = 2_000_000
_SAVED_DIGITS = 1e-14  # LibreOffice saves 15 digits, so a result this close is the one already there


class NoValue(CellError):
    """What a formula reads as while it has no value. It is never saved."""


_NOT_CALCULATED = NoValue("#N/A", "its formula has not been calculated")


@dataclass(slots=True)
class Formula:
    text: str
    kind: str = "normal"  # or array, dynamic, dataTable
    rows: int = 1
    columns: int = 1
    offset: Position = (0, 0)  # from the cell that holds the text of a shared formula
    group: str | None = None  # which shared formula

    @property
    def own_text(self) -> str:
        return shift(self.text, *self.offset)

    def cells(self, anchor: Position) -> Iterator[Position]:
        for row in range(anchor[0], anchor[0] + self.rows):
            for column in range(anchor[1], anchor[1] + self.columns):
                yield row, column


class Sheet:
    def __init__(
        self, package: Package, name: str, part: str, shared_string: Callable[[int], str], date1904: bool
    ) -> None:
        self.name, self.part = name, part
        self.columns: defaultdict[int, dict[int, CellValue]] = defaultdict(dict)  # column, then row
        self.formulas: dict[Position, Formula] = {}
        self.anchors: dict[Position, Position] = {}  # each cell of an array formula, and where its text is
        self.merged: list[tuple[int, int, int, int]] = []
        self.column_styles: list[tuple[int, int, str]] = []
        self.saved: dict[Position, CellValue] = {}  # what the file holds, for the cells set since
        self.reworded: set[Position] = set()  # cells whose formula is gone, unshared or resized
        self._package, self._shared_string, self._date1904 = package, shared_string, date1904
        with package.parsing(part):
            self._load()

    def value(self, cell: Position) -> CellValue:
        column = self.columns.get(cell[1])
        return column.get(cell[0]) if column else None

    def grid(self, area: Area) -> Grid:
        columns = [self.columns.get(area.column + index, {}) for index in range(area.columns)]
        return [[column.get(row) for column in columns] for row in range(area.row, area.row + area.rows)]

    def has_formula(self, cell: Position) -> bool:
        return cell in self.formulas or cell in self.anchors

    def set(self, cell: Position, value: CellValue) -> None:
        column = self.columns[cell[1]]
        self.saved.setdefault(cell, column.get(cell[0]))
        if value is None:
            column.pop(cell[0], None)
        else:
            column[cell[0]] = value

    def changes(self) -> list[Position]:
        """The cells that no longer match the file, in reading order."""
        changed = set(self.reworded)
        for cell, saved in self.saved.items():
            tolerance = _SAVED_DIGITS if self.has_formula(cell) else 0.0
            value = self.value(cell)
            if not isinstance(value, NoValue) and not same(saved, value, tolerance):
                changed.add(cell)
        return sorted(changed)

    def remove_formula(self, cell: Position) -> None:
        formula = self.formulas.pop(cell)
        self.reworded.add(cell)
        for each in formula.cells(cell):
            self.anchors.pop(each, None)
        if formula.group is not None and formula.offset == (0, 0):
            # The other cells of a shared formula have no text of their own.
            for other, member in self.formulas.items():
                if member.group == formula.group:
                    self.formulas[other] = Formula(member.own_text)
                    self.reworded.add(other)

    def resize(self, anchor: Position, rows: int, columns: int) -> None:
        """Let a dynamic array grow or shrink."""
        formula = self.formulas[anchor]
        for row, column in formula.cells(anchor):
            del self.anchors[row, column]
            if row >= anchor[0] + rows or column >= anchor[1] + columns:
                self.set((row, column), None)
        formula.rows, formula.columns = rows, columns
        self.anchors.update(dict.fromkeys(formula.cells(anchor), anchor))
        self.reworded.add(anchor)

    def _load(self) -> None:
        row = cells = 0
        numbers: dict[str, int] = {}
        for element in self._package.elements(self.part, "row", "col", "mergeCell"):
            if element.tag.endswith("}row"):
                previous, row = row, int(element.get("r") or row + 1)
                cells += len(element)
                if cells > MAX_CELLS:
                    raise self._too_large(f"more than {MAX_CELLS:,} cells")
                if len(element) and not previous < row <= MAX_ROW:
                    raise ValueError(f"row {row:,} is out of order or beyond the sheet's last row")
                self._load_row(element, row, numbers)
            elif element.tag.endswith("}mergeCell"):
                self.merged.append(bounds(element.get("ref", "A1")))
            elif style := element.get("style"):
                self.column_styles.append((int(element.get("min", 1)), int(element.get("max", 1)), style))
        self._join_formulas()

    def _load_row(self, element: Element, row: int, numbers: dict[str, int]) -> None:
        column = 0
        for cell in element.iterchildren("{*}c"):
            if reference := cell.get("r"):
                letters = reference.rstrip("0123456789")
                column = numbers.get(letters) or numbers.setdefault(letters, column_number(letters))
            else:
                column += 1
            if not 0 < column <= MAX_COLUMN:
                raise ValueError(f"row {row:,} has a cell beyond the sheet's last column")
            value: CellValue = None
            for child in cell:
                tag = child.tag
                if tag.endswith("}v"):
                    value = self._value(cell.get("t", "n"), child.text or "")
                elif tag.endswith("}is"):
                    value = string_item(child)
                elif tag.endswith("}f"):
                    self._load_formula((row, column), child, dynamic=cell.get("cm") is not None)
            if value is not None:
                self.columns[column][row] = value

    def _value(self, kind: str, text: str) -> CellValue:
        if kind in ("str", "inlineStr"):
            return unescape(text)
        if not text:
            return None
        if kind == "n":
            number = float(text)
            return number if number - number == 0 else CellError("#NUM!")
        if kind == "s":
            return self._shared_string(int(text))
        if kind == "b":
            return text.strip() in ("1", "true")
        return iso_serial(text, self._date1904) if kind == "d" else CellError(text)

    def _load_formula(self, cell: Position, element: Element, dynamic: bool) -> None:
        formula = Formula(unescape(element.text or "").strip().removeprefix("="))
        kind = element.get("t")
        if kind == "shared":
            formula.group = element.get("si")
        elif kind in ("array", "dataTable"):
            formula.kind = "dynamic" if dynamic and kind == "array" else kind
            _, _, bottom, right = bounds(element.get("ref") or "A1")
            formula.rows, formula.columns = max(1, bottom - cell[0] + 1), max(1, right - cell[1] + 1)
        elif not formula.text:
            return  # Excel marks the other cells of a volatile array with an empty formula
        self.formulas[cell] = formula

    def _join_formulas(self) -> None:
        masters = {each.group: (cell, each.text) for cell, each in self.formulas.items() if each.text}
        for cell, formula in self.formulas.items():
            if formula.group is not None and not formula.text and formula.group in masters:
                (row, column), formula.text = masters[formula.group]
                formula.offset = (cell[0] - row, cell[1] - column)
            if formula.kind != "normal":
                if len(self.anchors) + formula.rows * formula.columns > MAX_ARRAY_CELLS:
                    raise self._too_large(f"array formulas over more than {MAX_ARRAY_CELLS:,} cells")
                self.anchors.update(dict.fromkeys(formula.cells(cell), cell))
        for row, column in (*self.formulas, *self.anchors):
            self.columns[column].setdefault(row, _NOT_CALCULATED)

    def _too_large(self, what: str) -> InputError:
        return InputError(
            Problem(f"{self._package.label} is too large: the sheet {self.name!r} has {what}. Split it up")
        )
