"""Making an .xlsm project's own buttons run our commands, without its macros."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

import uno

from .names import command_url
from .relink import unseen

_MACRO = re.compile(r"\.xlsolar_([a-z_]+)\?")


def connect_buttons(model: Any, keys: Collection[str]) -> None:
    """Each keeps its macro, which Calc then does not run, so that the saved file still works in Excel."""
    buttons = [
        (form.getByIndex(index), macro[1])
        for sheet in model.getSheets()
        if sheet.getDrawPage().hasElements()
        for form in sheet.getDrawPage().getForms()
        for index in range(form.getCount())
        for event in form.getScriptEvents(index)
        if (macro := _MACRO.search(event.ScriptCode)) and macro[1] in keys
    ]
    if not buttons:
        return
    with unseen(model):
        for button, key in buttons:
            button.ButtonType = uno.Enum("com.sun.star.form.FormButtonType", "URL")
            button.TargetURL = command_url(key)
            button.DispatchURLInternal = True
            button.FocusOnClick = button.Toggle = False
