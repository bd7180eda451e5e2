"""An openpyxl workbook as bytes that are the same every time."""

import datetime
import io
import zipfile

import openpyxl
from openpyxl.writer.excel import ExcelWriter

_EPOCH = datetime.datetime(2026, 1, 1)
_FIRST_PARTS = ("[Content_Types].xml", "_rels/.rels")  # file-type sniffers look at the start


def new_book(title: str) -> openpyxl.Workbook:
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = title, "xlsolar"
    book.properties.created = book.properties.modified = _EPOCH
    return book


def to_bytes(book: openpyxl.Workbook) -> bytes:
    written, ordered = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(written, "w")).save()  # `book.save` would stamp the time
    with zipfile.ZipFile(written) as source, zipfile.ZipFile(ordered, "w") as target:
        for name in sorted(source.namelist(), key=lambda name: (name not in _FIRST_PARTS, name)):
            entry = zipfile.ZipInfo(name, _EPOCH.timetuple()[:6])
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return ordered.getvalue()
