"""A workbook on disk: read, calculated and patched with no spreadsheet program."""

from xlsolar.workbook.file.adapter import FileCells

__all__ = ["FileCells"]
