"""How cell values are spelt in a workbook's XML."""

import datetime
import math
import re

from xlsolar.common.cells import CellError, CellValue
from xlsolar.workbook.file.package import Element

MAX_TEXT = 32_767
DAYS_1900_TO_1904 = 1462
# The only errors that a cell may hold. Excel itself stores the newer ones as #VALUE!.
_STORED_ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def unescape(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")  # joins escaped pairs


def escape(text: str) -> str:
    """Text with the characters that XML cannot hold as _xHHHH_."""
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def markup(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def string_item(item: Element) -> str:
    """The text of a shared or inline string: its runs joined, without phonetic guides."""
    pieces = []
    for child in item:
        if child.tag.endswith("}t"):
            pieces.append(child.text or "")
        elif child.tag.endswith("}r"):
            pieces.append(child.findtext("{*}t") or "")
    return unescape("".join(pieces))


def serial(moment: datetime.date, date1904: bool) -> float:
    if not isinstance(moment, datetime.datetime):
        moment = datetime.datetime.combine(moment, datetime.time())
    days = (moment.replace(tzinfo=None) - datetime.datetime(1899, 12, 30)) / datetime.timedelta(days=1)
    if date1904:
        return days - DAYS_1900_TO_1904
    return days - 1 if 1 <= days < 61 else days  # Excel counts a 29 February 1900


def iso_serial(text: str, date1904: bool) -> float:
    if text[2:3] == ":":
        return serial(datetime.datetime.fromisoformat(f"1899-12-30T{text}"), date1904=False)
    return serial(datetime.datetime.fromisoformat(text), date1904)


def plain(value: CellValue, date1904: bool) -> CellValue:
    """A value as it will read back: every number and date a float."""
    if value is None or isinstance(value, bool | CellError):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, datetime.date):
        return serial(value, date1904)
    return float(value) + 0.0 if math.isfinite(value) else CellError("#NUM!")


def stored(value: CellValue) -> tuple[str, str]:
    """A value's cell type and the text of its <v>."""
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, CellError):
        return "e", value.code if value.code in _STORED_ERRORS else "#VALUE!"
    if isinstance(value, str):
        return "str", escape(value)
    return "n", repr(value).removesuffix(".0").upper()


def same(first: CellValue, second: CellValue, tolerance: float = 0.0) -> bool:
    """Unlike ==, tells TRUE from 1 and ignores an error's reason."""
    if type(first) is not type(second):
        return False
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=tolerance)
    if isinstance(first, CellError):
        return stored(first) == stored(second)
    return first == second
