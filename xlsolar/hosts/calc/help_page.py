"""The page that the Help command opens. Calc's Function Wizard does not list functions written in Basic."""

from html import escape
from itertools import groupby

from xlsolar.common.version import __version__
from xlsolar.functions.registry import WorksheetFunction, all_functions

_STYLE = (
    "body{font:16px/1.45 sans-serif;max-width:60em;margin:2em auto;padding:0 1em}"
    "h3{font:bold 1em monospace;margin:1.6em 0 .3em}p{margin:.4em 0}"
    "th{text-align:left;padding-right:1.5em}th,td{vertical-align:top}"
)


def help_page(commands: dict[str, str]) -> str:
    """`commands` has the help for each menu entry, by its label."""
    parts = [
        f'<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>xlsolar</title><style>{_STYLE}</style>',
        f"<h1>xlsolar {__version__} in LibreOffice Calc</h1>",
        "<p>Start a project in a terminal with <code>xlsolar new house.xlsx --site Toronto</code>. "
        "Open it, change its inputs and choose Recalculate.</p>",
        _table(commands),
        "<p>The functions below work in any spreadsheet. Arguments in brackets are optional. Enter a formula "
        "whose result is a range with Ctrl+Shift+Enter.</p>",
    ]
    for category, functions in groupby(all_functions().values(), lambda function: function.category):
        parts += [f"<h2>{escape(category)}</h2>", *map(_entry, functions)]
    return "\n".join([*parts, "</html>"])


def _entry(function: WorksheetFunction) -> str:
    arguments = _table({argument.name: argument.help for argument in function.arguments})
    return f"<h3>{escape(function.signature)}</h3><p>{escape(function.help)}</p>{arguments}"


def _table(rows: dict[str, str]) -> str:
    cells = (f"<tr><th>{escape(name)}</th><td>{escape(text)}</td></tr>" for name, text in rows.items())
    return f"<table>{''.join(cells)}</table>"
