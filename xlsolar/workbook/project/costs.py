"""The Cost Analysis sheet's lines, as costs that follow the design.

The sheet's own totals are what counts. A line whose formula is not ours is tried at other sizes, to
learn how it follows them.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xlsolar.common.cells import Area, CellError, CellValue
from xlsolar.common.errors import InputError, Problem
from xlsolar.common.text import parse_number, shorten
from xlsolar.economics.costs import CostLine
from xlsolar.study.values import is_blank
from xlsolar.workbook import names
from xlsolar.workbook.project.form import Form

# The input that a user's formula may name in place of each size.
_TWINS = {"installed_count": "collector_count", "installed_area": "collector_area"}
_TOTALS = dict(enumerate(names.LIVE_TOTALS))  # by the years between payments


@dataclass(frozen=True)
class _Row:
    kind: str
    item: Area
    quantity: Area  # for a periodic cost, the years between payments
    price: Area
    amount: Area

    @property
    def numbers(self) -> tuple[Area, ...]:
        periodic = self.kind == names.PERIODIC_LINES
        return (self.quantity, self.amount) if periodic else (self.quantity, self.price, self.amount)


@dataclass(frozen=True)
class Costs:
    lines: tuple[CostLine, ...]
    approximations: tuple[str, ...]
    warnings: tuple[str, ...]


class CostSheet:
    def __init__(self, form: Form) -> None:
        self._form = form
        self._rows = list(_rows(form))
        self._prices = {
            form.areas[each.price]: each for each in form.template.lines if each.price in form.areas
        }
        self._cells = [cell for row in self._rows for cell in row.numbers]
        self._totals = {every: form.areas[name] for every, name in _TOTALS.items() if name in form.places}
        self._formulas = form.formulas([*self._cells, *self._totals.values()])

    def typed_numbers(self) -> tuple[dict[Area, CellValue], list[Problem]]:
        """The numbers that were typed as text, and what is wrong with the typed cells."""
        values = self._form.read_cells(self._cells)
        numbers: dict[Area, CellValue] = {}
        problems = []
        for row in self._rows:
            has_amount = row.amount in self._formulas or not is_blank(values[row.amount])
            for cell in row.numbers:
                if (
                    cell in self._formulas
                    or cell in self._prices
                    or not isinstance(text := values[cell], str)
                ):
                    continue
                try:
                    numbers[cell] = None if is_blank(text) else parse_number(text)
                except InputError as error:
                    if has_amount:  # otherwise the row is a heading or a remark
                        problems.append(Problem(str(error), cell=cell))
            values |= numbers
            if not has_amount and row.kind != names.PERIODIC_LINES and _number(values[row.price]):
                fix = f"={row.quantity.a1()}*{row.price.a1()}"
                problems.append(Problem(f"is blank, so its line is not counted: type {fix}", cell=row.amount))
        return numbers, problems

    def problems(self) -> list[Problem]:
        """What is wrong with the lines as they are calculated now."""
        values = self._form.read_cells([*self._cells, *self._totals.values()])
        found = [problem for row in self._rows for problem in self._row_problems(row, values)]
        broken = [cell for cell in self._totals.values() if not isinstance(values[cell], float)]
        fix = "mend its formula, or copy it from a new workbook"
        return found or [Problem(f"the total is {_shown(values[cell])}: {fix}", cell=cell) for cell in broken]

    def costs(self, known: Mapping[str, Any]) -> Costs:
        """`known` has the inputs and the design's sizes, as the cells now hold them."""
        values = self._form.read_cells(
            [*self._cells, *self._totals.values(), *(row.item for row in self._rows)]
        )
        rows = [row for row in self._rows if values[row.amount] is not None]
        plain = {row: self._plain_line(row, values, known) for row in rows}
        has_own = None in plain.values() or any(self._disagreements(values, rows, known))
        trials = self._trials(known) if has_own else {}
        lines: list[CostLine] = []
        approximate = []
        for row, line in plain.items():
            lines += [line] if line else self._learnt_lines(row, values, known, trials)
            if not line and not self._is_a_size(row, values, known, trials):
                approximate.append(row.amount)
        warnings = []
        for every, gap in self._disagreements(values, rows, known):
            total, raised = self._totals[every], _raised(every, known)
            gaps = {size: self._gap(every, tried, rows, raised) for size, (_, tried) in trials.items()}
            lines += _linear("Difference from the total", every, gap, gaps, known, trials)
            approximate.append(total)
            warnings.append(
                f"{total}: the total is not the sum of the cost lines, which it exceeds by {gap * raised:,.2f}. "
                "The total is used."
            )
        note = "is not a plain cost line, so other designs take it to follow their size in a straight line."
        return Costs(tuple(lines), tuple(f"{cell} {note}" for cell in approximate), tuple(warnings))

    def _row_problems(self, row: _Row, values: Mapping[Area, CellValue]) -> Iterator[Problem]:
        amount = values[row.amount]
        if is_blank(amount):
            return
        quantity = values[row.quantity]
        if not isinstance(amount, float):
            cause = next(
                (cell for cell in row.numbers if isinstance(values[cell], CellError | str)), row.amount
            )
            if cause not in self._prices:  # an input has its own message
                yield Problem(f"holds {_shown(values[cause])}: mend its formula or type a number", cell=cause)
        elif row.kind == names.PERIODIC_LINES:
            if amount and not (isinstance(quantity, float) and quantity.is_integer() and quantity >= 1):
                message = f"is {_shown(quantity)}: type the whole number of years between payments"
                yield Problem(message, cell=row.quantity)
        elif not amount and quantity is None and _number(values[row.price]):
            yield Problem("is blank, so its line costs nothing: type a quantity, or 0", cell=row.quantity)

    def _plain_line(
        self, row: _Row, values: Mapping[Area, CellValue], known: Mapping[str, Any]
    ) -> CostLine | None:
        """The line, unless it has a formula of the user's."""
        description, every = _description(row, values), _every(row, values)
        quantity, price, amount = (
            _number(values.get(cell)) for cell in (row.quantity, row.price, row.amount)
        )
        if row.kind == names.PERIODIC_LINES and self._formulas.intersection(row.numbers):
            return None
        if row.amount not in self._formulas:
            return CostLine(description, amount, every=every)
        priced = self._prices.get(row.price)
        if not _close(amount, quantity * price) or (row.price in self._formulas and not priced):
            return None
        if row.quantity not in self._formulas:
            return CostLine(description, priced.price if priced else price, quantity, every=every)
        if priced and priced.per and _close(quantity, priced.quantity * known[priced.per]):
            return CostLine(description, priced.price, priced.quantity, priced.per, every)
        return None

    def _learnt_lines(
        self, row: _Row, values: Mapping[Area, CellValue], known: Mapping[str, Any], trials: "_Trials"
    ) -> list[CostLine]:
        amounts = {size: _number(tried[row.amount]) for size, (_, tried) in trials.items()}
        lines = _linear(
            _description(row, values),
            _every(row, values),
            _number(values[row.amount]),
            amounts,
            known,
            trials,
        )
        priced, price = self._prices.get(row.price), _number(values.get(row.price))
        if not priced or not price:
            return lines
        return [
            CostLine(each.description, priced.price, float(each.unit_cost) / price, each.per, each.every)
            for each in lines
        ]

    def _is_a_size(
        self, row: _Row, values: Mapping[Area, CellValue], known: Mapping[str, Any], trials: "_Trials"
    ) -> bool:
        """Whether the line is a typed price times one of the sizes, which the straight line gives exactly."""
        if row.price in self._formulas or row.price in self._prices or row.price not in values:
            return False
        price = _number(values[row.price])
        return any(
            _close(_number(values[row.amount]), price * known[size])
            and _close(_number(tried[row.amount]), price * other)
            for size, (other, tried) in trials.items()
        )

    def _trials(self, known: Mapping[str, Any]) -> "_Trials":
        """The cells' values with each size in turn made larger."""
        form, trials = self._form, {}
        for size in form.template.sizes:
            twins = [name for name in (_TWINS.get(size),) if name in form.places]
            cells = [form.areas[name] for name in (size, *twins)]
            before = form.read_cells(set(cells) - form.formulas(cells))
            other = 2.0 * known[size] or 1.0
            try:
                form.write(dict.fromkeys(before, other))
                trials[size] = other, form.read_cells([*self._cells, *self._totals.values()])
            finally:
                form.write(before)
        return trials

    def _disagreements(
        self, values: Mapping[Area, CellValue], rows: Sequence[_Row], known: Mapping[str, Any]
    ) -> Iterator[tuple[int, float]]:
        for every, total in self._totals.items():
            gap = self._gap(every, values, rows, _raised(every, known))
            if abs(gap) > 1e-9 * max(abs(_number(values[total])), 1):
                yield every, gap

    def _gap(
        self, every: int, values: Mapping[Area, CellValue], rows: Sequence[_Row], raised: float
    ) -> float:
        amounts = (_number(values[row.amount]) for row in rows if row.kind == names.COST_LINES[every])
        return _number(values[self._totals[every]]) / raised - math.fsum(amounts)


_Trials = Mapping[str, tuple[float, Mapping[Area, CellValue]]]


def _linear(
    description: str,
    every: int,
    amount: float,
    tried: Mapping[str, float],
    known: Mapping[str, Any],
    trials: _Trials,
) -> list[CostLine]:
    """Lines that give the amount at this design, and each tried amount at its size."""
    slopes = {size: (tried[size] - amount) / (other - known[size]) for size, (other, _) in trials.items()}
    lines = [CostLine(description, slope, 1, size, every) for size, slope in slopes.items() if slope]
    rest = amount - sum(slope * known[size] for size, slope in slopes.items())
    return (
        lines
        if lines and _close(amount + rest, amount)
        else [*lines, CostLine(description, rest, every=every)]
    )


def _rows(form: Form) -> Iterator[_Row]:
    if not all(name in form.places for name in names.COST_COLUMNS):
        return
    columns = [form.areas[name].column for name in names.COST_COLUMNS]
    contingency = form.areas.get("contingency", Area("", 0, 0))
    for kind in names.COST_LINES:
        for amount in form.flat(kind) if kind in form.places else ():
            if (amount.sheet, amount.row) != (contingency.sheet, contingency.row):
                item, quantity, price = (Area(amount.sheet, amount.row, column) for column in columns)
                yield _Row(kind, item, quantity, price, amount)


def _raised(every: int, known: Mapping[str, Any]) -> float:
    return 1.0 if every else 1.0 + float(known["contingency"])


def _every(row: _Row, values: Mapping[Area, CellValue]) -> int:
    if row.kind == names.PERIODIC_LINES:
        return max(round(_number(values[row.quantity])), 1)
    return int(row.kind == names.ANNUAL_LINES)


def _description(row: _Row, values: Mapping[Area, CellValue]) -> str:
    return str(values[row.item] or f"Row {row.item.row}")


def _number(value: CellValue) -> float:
    return value if isinstance(value, float) else 0.0


def _close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-12, abs_tol=1e-12)


def _shown(value: CellValue) -> str:
    if isinstance(value, CellError):
        return f"the error {value.code}" + (f" ({value.reason})" if value.reason else "")
    if isinstance(value, float):
        return f"{value:g}"
    return "blank" if is_blank(value) else repr(shorten(str(value)))
