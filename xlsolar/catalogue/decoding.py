"""A user's file as text, whichever program saved it."""

import codecs
import locale
import re
import stat
import sys
from pathlib import Path

from xlsolar.common.errors import InputError

MAX_BYTES = 50_000_000  # thirty years of hourly EPW records

_BYTE_ORDER_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = {
    b"PK\x03\x04": "a workbook or a zip archive: save it as CSV",
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected workbook: save it as CSV",
    b"\x1f\x8b": "compressed with gzip: unpack it first",
    b"%PDF-": "a PDF document: copy its table into a spreadsheet and save that as CSV",
}
_LATIN_CODE_PAGES = {
    "cp1252": "Western European (Windows-1252)",
    "mac_roman": "Mac Roman",
    "cp1250": "Central European (Windows-1250)",
    "cp850": "MS-DOS (code page 850)",
}
_OTHER_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
_LIKELY = re.compile(  # where a non-ASCII character stands in real text
    r"(?<![a-z])°|(?<=[0-9])°|(?<=[mt])[²³]|(?<=[a-z])’(?=[a-z])|(?<= )[–—€£](?= )"
    r"|(?<=[A-Za-z])[ß-öø-ÿąćčďęěłńňőřśšťůűźżž]|[à-öø-ÿąćčďęěłńňőřśšťůűźżž](?=[a-z])"
    r"|(?<![a-z])[À-ÖØÚÜČĐŁŘŚŠŹŻŽ](?=[^\W\d_])"
)
_SAMPLE = 4096


def read_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"{path} is not a file: name a file, not a folder or a device")
        refuse_if_large(status.st_size, str(path))
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist: check its name and folder") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}): close it if it is open") from error


def refuse_if_large(size: int, label: str) -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"{label} is too large: {size / 1e6:,.1f} MB, and the limit is {MAX_BYTES / 1e6:g} MB. "
            "Keep fewer rows"
        )


def decode(content: bytes, label: str) -> tuple[str, tuple[str, ...]]:
    """The text with plain line ends, and a warning if its encoding had to be guessed."""
    for signature, advice in _BINARY.items():
        if content.startswith(signature):
            raise InputError(f"{label} is {advice}")
    warnings: tuple[str, ...] = ()
    encoding = _unicode_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"{label} is damaged {encoding.upper()} text: save it again") from None
        content = content.removeprefix(codecs.BOM_UTF8)
        encoding = _code_page(content)
        text = content.decode(encoding, errors="replace")
        guess = _LATIN_CODE_PAGES.get(encoding, encoding)
        warnings = (
            f"{label} does not state its encoding and was read as {guess}. "
            "If a name looks wrong, save the file as UTF-8.",
        )
    text = text.replace("\ufeff", "").rstrip("\x00\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text:
        raise InputError(f"{label} is not a text file: save it as CSV")
    if not text.strip():
        raise InputError(f"{label} is empty")
    return text, warnings


def _unicode_encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of every ASCII character.
    head = content[:_SAMPLE]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _code_page(content: bytes) -> str:
    """The legacy encoding in which the file's non-ASCII bytes make the most sense."""
    lines = dict.fromkeys(line for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(list(lines)[:200])[: 16 * _SAMPLE]
    foreign = len(sample) - len(sample.decode("ascii", errors="ignore"))
    # On Windows, a file that Excel saved is most often in that machine's own code page.
    own = [locale.getencoding()] if sys.platform == "win32" else []
    scores = {
        page: len(_LIKELY.findall(sample.decode(page, errors="replace")))
        for page in [*own, *_LATIN_CODE_PAGES]
    }
    best = max(scores, key=scores.__getitem__)
    if scores[best] < foreign / 2 and re.search(rb"[\x80-\xff].?[\x80-\xff].?[\x80-\xff]", sample):
        from charset_normalizer import from_bytes

        if match := from_bytes(sample, cp_isolation=_OTHER_CODE_PAGES).best():
            return own[0] if own and own[0] not in _LATIN_CODE_PAGES else match.encoding
    return best
