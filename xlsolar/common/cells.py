"""Cell values and addresses, the same for every spreadsheet host."""

import datetime
import re
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error such as #VALUE!, with its reason in words where we made it."""

    code: str
    reason: str = ""

    def __str__(self) -> str:
        return self.code


CellValue: TypeAlias = float | int | str | bool | datetime.date | CellError | None
Grid: TypeAlias = list[list[CellValue]]


def column_letters(column: int) -> str:
    """A column's letters.

    >>> column_letters(28)
    'AB'
    """
    letters = ""
    while column:
        column, remainder = divmod(column - 1, 26)
        letters = chr(ord("A") + remainder) + letters
    return letters


def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


_REFERENCE = re.compile(
    r"=?(?:'((?:[^']|'')+)'|([^'!\[\]]+))!\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?", re.IGNORECASE
)


@dataclass(frozen=True, order=True)
class Area:
    """A rectangle of cells. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int
    rows: int = 1
    columns: int = 1

    @classmethod
    def parse(cls, reference: str) -> "Area | None":
        """The rectangle that a defined name refers to; None for a constant, a formula or #REF!.

        >>> Area.parse("='Energy Model'!$D$5:$E$7")
        Area(sheet='Energy Model', row=5, column=4, rows=3, columns=2)
        """
        match = _REFERENCE.fullmatch(reference.strip())
        if not match or match[2] == "#REF":
            return None
        quoted, bare, left, top, right, bottom = match.groups()
        row, column = int(top), column_number(left)
        return cls(
            quoted.replace("''", "'") if quoted else bare,
            row,
            column,
            int(bottom or top) - row + 1,
            column_number(right or left) - column + 1,
        )

    def cell(self, row: int, column: int) -> "Area":
        """One cell, counted from 0 at the top left."""
        return Area(self.sheet, self.row + row, self.column + column)

    def a1(self, absolute: bool = False) -> str:
        mark = "$" if absolute else ""
        first = f"{mark}{column_letters(self.column)}{mark}{self.row}"
        last = f"{mark}{column_letters(self.column + self.columns - 1)}{mark}{self.row + self.rows - 1}"
        return first if first == last else f"{first}:{last}"

    def reference(self, absolute: bool = False) -> str:
        sheet = self.sheet.replace("'", "''")
        return f"'{sheet}'!{self.a1(absolute)}"

    def __str__(self) -> str:
        return self.reference()
