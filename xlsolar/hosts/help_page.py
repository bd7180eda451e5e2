"""The page that Help opens. It is made from what is installed, so it needs no network."""

import sys
from collections.abc import Iterable
from html import escape
from itertools import groupby

from xlsolar.common.version import __version__
from xlsolar.functions.registry import all_functions
from xlsolar.workbook.names import Button

_HEAD = """<!DOCTYPE html>
<html lang="en-GB"><meta charset="utf-8"><title>xlsolar help</title>
<style>
body { font: 16px/1.45 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
th { text-align: left; vertical-align: top; padding-right: 1.5em; white-space: nowrap }
summary { font-family: ui-monospace, monospace; cursor: pointer; margin: .3em 0 }
details > :not(summary) { margin: .5em 1.2em }
</style>"""


def help_page(commands: Iterable[Button], advice: str) -> str:
    """`advice` is what differs between the spreadsheets."""
    parts = [
        _HEAD,
        f"<h1>xlsolar {__version__}</h1>",
        f"<p>{escape(advice)}</p><p>Python: <code>{escape(sys.executable)}</code></p>",
        "<h2>Commands</h2>",
        _table((command.label, command.help) for command in commands),
        "<h2>Worksheet functions</h2><p>Arguments in brackets are optional.</p>",
    ]
    for category, functions in groupby(all_functions().values(), lambda function: function.category):
        parts.append(f"<h3>{escape(category)}</h3>")
        parts += [
            f"<details><summary>{escape(function.signature)}</summary><p>{escape(function.help)}</p>"
            f"{_table((argument.name, argument.help) for argument in function.arguments)}</details>"
            for function in functions
        ]
    return "\n".join(parts)


def _table(rows: Iterable[tuple[str, str]]) -> str:
    cells = (f"<tr><th>{escape(name)}</th><td>{escape(text)}</td></tr>" for name, text in rows)
    return f"<table>{''.join(cells)}</table>"
