"""A twelve-month table on a sheet of an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from dataclasses import replace
from datetime import date
from typing import Any

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.decoding import refuse_if_large
from xlsolar.catalogue.tables import Table
from xlsolar.catalogue.weather import archives, plain
from xlsolar.common.errors import InputError

MAX_ROWS = 2000
MAX_COLUMNS = 200
MAX_SHEETS = 50


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def read(archive: zipfile.ZipFile, content: bytes, name: str) -> Climate:
    refuse_if_large(sum(member.file_size for member in archive.infolist()), f"{name}, unpacked,")
    for member in archive.infolist():  # openpyxl would believe a false size, and expand entities
        if b"<!ENTITY" in archives.read_member(archive, member, name):
            raise InputError(f"{name} holds XML that no spreadsheet writes: save it again")
    tables = {title: table for title, table in _tables(content, name).items() if plain.holds_climate(table)}
    if not tables:
        raise plain.unrecognised(name)
    title, *others = tables
    climate = plain.read(tables[title], f"{name}, sheet {title}", line_word="row")
    if others:
        note = f"{name} has a monthly table on {len(tables)} sheets. The first, {title}, was read."
        return replace(climate, warnings=(note, *climate.warnings))
    return climate


def _tables(content: bytes, name: str) -> dict[str, Table]:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # of features that openpyxl would drop on saving
            book = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return {sheet.title: _table(sheet, name) for sheet in sheets[:MAX_SHEETS]}
    except InputError:
        raise
    except Exception as error:  # openpyxl has no one error for a malformed part
        raise InputError(
            f"{name} is a damaged workbook: open it in a spreadsheet and save it again"
        ) from error


def _table(sheet: Any, name: str) -> Table:
    sheet.reset_dimensions()  # some programs state a wrong size
    rows, numbers = [], []
    for number, cells in enumerate(sheet.iter_rows(max_row=MAX_ROWS + 1, max_col=MAX_COLUMNS), 1):
        row = [_text(cell) for cell in cells]
        while row and not row[-1]:
            row.pop()
        if row:
            rows.append(row)
            numbers.append(number)
    if MAX_ROWS + 1 in numbers:  # hourly or daily records; their first part must not pass for the whole
        return Table([], [], None)
    return Table(rows, numbers, None)


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)  # a quoted % is only a label
    digits = f"{value * 100 if is_percent else value:.12g}"
    # A last zero keeps 1.234 from looking like a digit group.
    return re.sub(r"(\.\d{3})$", r"\g<1>0", digits) + "%" * is_percent
