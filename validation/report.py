"""The command line and the tables that the validation scripts share."""

import argparse
from collections.abc import Iterable, Sequence
from pathlib import Path

from validation.weather import FILES


def weather_folder(description: str | None) -> Path:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help="folder of the EPW files listed in docs/validation.md")
    folder: Path = parser.parse_args().folder
    if absent := [name for name in FILES.values() if not (folder / name).is_file()]:
        parser.error(f"{folder} lacks {', '.join(absent)}")
    return folder


def difference(ours: float, reference: float) -> str:
    percent = round(100 * (float(ours) / float(reference) - 1), 1)
    return f"{percent:+.1f}%".replace("-", "−") if percent else "0.0%"


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """A Markdown table, ready for the docs."""
    print(f"{title}\n")
    print(f"| {' | '.join(headings)} |")
    print("|---" + "|--:" * (len(headings) - 1) + "|")
    for row in rows:
        print(f"| {' | '.join(row)} |")
    print()
