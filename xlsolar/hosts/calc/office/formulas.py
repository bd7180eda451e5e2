"""Mending the text of formulas that call our functions, where Calc would misread Excel's way of writing."""

from __future__ import annotations

import re
from collections.abc import Collection

_QUOTED = r"'(?:[^']|'')*'"
_TOKEN = re.compile(
    rf"""(?P<text>"(?:[^"]|"")*")
    | (?:(?:\[\d+\]!|{_QUOTED}(?:!|\#\$*)|[\w.]+\.xlam!)?(?:_xludf\.|_xll\.)?(?P<name>[\w.]+)\s*)?(?P<open>\()
    | {_QUOTED} | [\w.]+ | \s+ | .""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)


def mend(formula: str, names: Collection[str]) -> str:
    """The formula with bare names for our functions, and empty text for each argument that they skip.

    Calc knows no add-in called `[1]`, and it hands a function 0 for a skipped argument.
    """
    parts = []
    ours = [False]  # for each open bracket, whether it holds the arguments of one of our functions
    previous = ""  # the last character that was not a space
    for token in _TOKEN.finditer(formula):
        text = token[0]
        if token["open"]:
            name = (token["name"] or "").upper()
            ours.append(name in names)
            text = f"{name}(" if ours[-1] else text
        elif text in (";", ")"):
            if ours[-1] and previous + text in ("(;", ";;", ";)"):
                parts.append('""')
            if text == ")" and len(ours) > 1:
                ours.pop()
        parts.append(text)
        previous = text.strip()[-1:] or previous
    return "".join(parts)
