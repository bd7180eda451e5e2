"""New project workbooks: laid out empty, then filled by the same routine that recalculates them."""

from functools import cache

from xlsolar.study.project import Draft, Project, draft_of
from xlsolar.study.results import evaluate
from xlsolar.study.templates import find_template
from xlsolar.workbook.archive import to_bytes
from xlsolar.workbook.file import FileCells
from xlsolar.workbook.layout import costs, energy, finance, hidden, sensitivity
from xlsolar.workbook.layout.plan import Plan
from xlsolar.workbook.macros import add_buttons
from xlsolar.workbook.project.form import Form
from xlsolar.workbook.project.inputs import fill_inputs
from xlsolar.workbook.project.recalculation import recalculate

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
    cells = filled(draft_of(Project(template)), macros)
    recalculate(cells)
    return cells.to_bytes()


def filled(draft: Draft, macros: bool) -> FileCells:
    """A workbook that holds these inputs, and no results yet."""
    cells = FileCells.from_bytes(_empty(draft.template.name, macros), "the new workbook")
    fill_inputs(Form(cells), draft)
    return cells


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
