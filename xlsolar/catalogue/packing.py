"""A year of hourly sunshine as a few lines of text, to be kept in a workbook's cells.

Saved workbooks hold this form, so version 1 must stay readable. Each line is "SUN1:" and a piece of one
base64 text, whose bytes are a CRC-32 (little-endian) and then the records, laid out as `_RECORD`.
"""

import base64
import re
import zlib
from collections.abc import Iterable

import numpy as np

from xlsolar.common.errors import InputError
from xlsolar.physics.hourly import SunHours

MAX_RECORDS = 7500  # 38 lines
MAX_LINES = 40
MAX_LINE_LENGTH = 4000

_PREFIX = "SUN1:"
_RECORD = np.dtype(
    [
        ("month", "u1"),
        ("hours", "<f4"),
        ("zenith", "<u2"),
        ("sun_azimuth", "<i2"),
        ("beam_normal", "<u2"),
        ("diffuse", "<u2"),
        ("air_temperature", "<i2"),
    ]
)
_STEPS_PER_UNIT = {
    "zenith": 100,
    "sun_azimuth": 100,
    "beam_normal": 20,
    "diffuse": 20,
    "air_temperature": 100,
}
_DAMAGED = "the workbook's hourly weather is damaged: import the weather file again, or load a site"


def pack(hours: SunHours) -> list[str]:
    if len(hours.month) > MAX_RECORDS:
        raise ValueError(f"{len(hours.month)} records are more than the {MAX_RECORDS} that can be packed")
    records = np.empty(len(hours.month), _RECORD)
    records["month"], records["hours"] = hours.month, hours.hours
    for name, steps in _STEPS_PER_UNIT.items():
        rounded = np.rint(getattr(hours, name) * steps)
        limits = np.iinfo(_RECORD[name])
        if not np.all((limits.min <= rounded) & (rounded <= limits.max)):
            raise ValueError(f"{name} is out of range and cannot be packed")
        records[name] = rounded
    body = records.tobytes()
    text = base64.b64encode(_checksum(body) + body).decode("ascii")
    length = MAX_LINE_LENGTH - len(_PREFIX)
    return [_PREFIX + text[start : start + length] for start in range(0, len(text), length)]


def unpack(lines: Iterable[str]) -> SunHours:
    """The records that `pack` wrote. Blank lines are passed over."""
    pieces = [line.strip() for line in lines if line.strip()]
    if not all(piece.startswith(_PREFIX) for piece in pieces):
        if all(re.match(r"SUN\d+:", piece) for piece in pieces):
            raise InputError("the workbook's hourly weather was saved by a newer xlsolar: upgrade xlsolar")
        raise InputError(_DAMAGED)
    try:
        content = base64.b64decode("".join(piece.removeprefix(_PREFIX) for piece in pieces), validate=True)
        records = np.frombuffer(content[4:], _RECORD)
    except ValueError:
        raise InputError(_DAMAGED) from None
    month, hours = records["month"].astype(np.int64), records["hours"]
    sound = (month >= 1) & (month <= 12) & np.isfinite(hours) & (hours >= 0)
    if content[:4] != _checksum(content[4:]) or not sound.all():
        raise InputError(_DAMAGED)
    values = {name: records[name] / steps for name, steps in _STEPS_PER_UNIT.items()}
    ghi = values["beam_normal"] * np.cos(np.radians(values["zenith"])) + values["diffuse"]
    return SunHours(month=month, hours=hours.astype(np.float64), ghi=ghi, **values)


def _checksum(body: bytes) -> bytes:
    return zlib.crc32(body).to_bytes(4, "little")
