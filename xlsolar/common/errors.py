"""The one error that bad input raises."""

from dataclasses import dataclass

from xlsolar.common.cells import Area


@dataclass(frozen=True)
class Problem:
    """One thing to fix. The message gives the value and the fix."""

    message: str
    name: str | None = None  # the input at fault
    index: int | None = None  # which of its values, for a monthly input or a table
    cell: Area | None = None

    def __str__(self) -> str:
        if self.cell and self.name:
            return f"{self.cell} ({self.name}): {self.message}"
        place = self.cell or self.name
        return f"{place}: {self.message}" if place else self.message


class InputError(ValueError):
    """Bad input, with every problem that was found."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = tuple(Problem(each) if isinstance(each, str) else each for each in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
