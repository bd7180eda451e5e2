"""New project workbooks: laid out empty, then filled by the same routine that recalculates them."""

from functools import cache

from xlsolar.common.errors import InputError
from xlsolar.study.batch import Changes
from xlsolar.study.project import Draft, Project
from xlsolar.study.results import evaluate
from xlsolar.study.siting import CLIMATE_INPUTS
from xlsolar.study.templates import DEFAULT_SITE, find_template
from xlsolar.workbook.archive import to_bytes
from xlsolar.workbook.file import FileCells
from xlsolar.workbook.layout import costs, energy, finance, hidden, sensitivity
from xlsolar.workbook.layout.plan import Plan
from xlsolar.workbook.macros import add_buttons
from xlsolar.workbook.project.form import Form
from xlsolar.workbook.project.inputs import fill_inputs
from xlsolar.workbook.project.recalculation import NO_CHANGES, Recalculated, is_left_to_user, recalculate

_SHEETS = (
    energy.energy_model,
    energy.resource,
    costs.cost_analysis,
    finance.ghg_analysis,
    finance.financial_summary,
    sensitivity.sensitivity_sheet,
)


def build(template: str, macros: bool) -> bytes:
    """A template with its example, calculated. With `macros` it is an .xlsm with buttons."""
    return create(template, macros, NO_CHANGES)[0].to_bytes()


def create(template: str, macros: bool, changes: Changes) -> tuple[FileCells, Recalculated]:
    """A template with these changes, calculated."""
    kind = find_template(template)
    inputs = {key.strip().lower(): value for key, value in changes.inputs.items()}
    typed = [name for name in CLIMATE_INPUTS if name in inputs]
    site = DEFAULT_SITE if changes.site is None and typed else changes.site
    draft = Draft.new(kind, site, inputs)
    # These come without a cell, since there is no file to look in.
    if problems := [each for each in draft.problems() if not is_left_to_user(each, changes, draft)]:
        raise InputError(*problems)
    cells = FileCells.from_bytes(_empty(kind.name, macros), "the new workbook")
    fill_inputs(Form(cells), draft)
    if changes.site is None and not typed:
        inputs.pop("location", None)  # it has been taken for the site
    return cells, recalculate(cells, Changes(changes.site, inputs))


@cache
def _empty(template: str, macros: bool) -> bytes:
    plan = Plan(find_template(template), evaluate(Project(template)).results.keys(), macros)
    hidden.reserve_state(plan)
    for lay_out in _SHEETS:
        lay_out(plan)
    hidden.finish(plan)
    plan.book.active = 0
    if macros:
        add_buttons(plan.book, plan.buttons)
    return to_bytes(plan.book)
