"""What `xlsolar doctor` reports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """One check. It failed if it has a fix."""

    message: str
    fix: str | None = None
