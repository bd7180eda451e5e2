"""A table that somebody typed: twelve months down or across, and a heading for each variable."""

import re
from dataclasses import dataclass
from itertools import zip_longest

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.tables import Table
from xlsolar.catalogue.weather import headings
from xlsolar.catalogue.weather.headings import YearAndMonth
from xlsolar.catalogue.weather.monthly import Entry, Series, to_climate
from xlsolar.catalogue.weather.review import LABELS, Source
from xlsolar.common.errors import InputError
from xlsolar.common.text import fold, shorten

MAX_ROWS = 2000  # 160 years, a month to a row
MAX_COLUMNS = 200

_FEWEST_MONTHS = 3  # enough to tell a table with months missing from something else
_IS_NUMBER = re.compile(r"[-+−]?[\d.,]+ ?%?")


@dataclass(frozen=True)
class _Layout:
    """A table turned so that each strip holds one variable, or the months."""

    strips: list[list[str]]
    months_strip: int
    months: dict[int, YearAndMonth]  # by position along a strip
    across: bool  # the strips are the file's rows
    header: range  # the positions that hold headings and units

    def heading(self, strip: int) -> str:
        positions = [*self.header]
        positions += [at for at, cell in enumerate(self.strips[self.months_strip]) if _names_unit(cell)]
        cells = [self.strips[strip][at] for at in dict.fromkeys(positions)]
        return " ".join(cell for cell in cells if cell and not _IS_NUMBER.fullmatch(cell))

    def variables(self) -> dict[int, str]:
        found = {
            index: headings.variable_in(self.heading(index))
            for index, strip in enumerate(self.strips)
            if index != self.months_strip and any(re.search(r"\d", strip[at]) for at in self.months)
        }
        return {index: variable for index, variable in found.items() if variable}


def unrecognised(name: str) -> InputError:
    return InputError(
        f"{name} is not a weather file that xlsolar knows: EPW, TMY3, TMY2, NSRDB, SAM CSV, PVGIS typical "
        "year or monthly, NASA POWER monthly or climatology, or a table of twelve months with headings such "
        "as Month, GHI (kWh/m2/day), Temperature (C), Humidity (%), Wind (m/s)"
    )


def holds_climate(table: Table) -> bool:
    return _layout(table) is not None


def read(table: Table, name: str, line_word: str = "line") -> Climate:
    layout = _layout(table)
    if layout is None:
        raise unrecognised(name)
    chosen = _choose(layout, name)

    def place(strip: int, at: int) -> str:
        return f"{line_word} {table.line_numbers[strip if layout.across else at]}"

    _refuse_spilt_values(layout, table, min(chosen.values()), name, line_word)
    years = next((strip for index, strip in enumerate(layout.strips) if _holds_years(layout, index)), None)
    series = {}
    for variable, strip in chosen.items():
        entries = [
            Entry(int(years[at][:4]) if years else year, month, layout.strips[strip][at], place(strip, at))
            for at, (year, month) in layout.months.items()
        ]
        series[variable] = Series(layout.heading(strip), entries)
    notes = _notes(layout, table)
    text = " | ".join(" ".join(row) for row in notes)
    source = Source(
        name,
        "Monthly table",
        headings.place_name(notes),
        headings.coordinate(text, "latitude", name),
        headings.coordinate(text, "longitude", name),
        headings.height_in(series["wind_speed"].heading) if "wind_speed" in series else None,
    )
    return to_climate(source, series, table.decimal)


def _layout(table: Table) -> _Layout | None:
    if not table.rows or len(table.rows) > MAX_ROWS:
        return None
    columns = [list(cells) for cells in zip_longest(*(row[:MAX_COLUMNS] for row in table.rows), fillvalue="")]
    rows = [list(cells) for cells in zip(*columns, strict=True)]
    candidates = []
    for strips, across in ((columns, False), (rows, True)):
        for index, months in enumerate(map(headings.months_in, strips)):
            if len({month for _, month in months.values()}) >= _FEWEST_MONTHS:
                candidates.append((strips, index, months, across))
    for strips, index, months, across in candidates[:5]:
        # A title such as "March 2021" may stand above the months, so try again without the first.
        for skipped in (0, 1):
            kept = dict(list(months.items())[skipped:])
            for top in range(min(kept) - 1, max(min(kept) - 5, -1), -1):
                layout = _Layout(strips, index, kept, across, range(top, min(kept)))
                if layout.variables():
                    return layout
    return None


def _choose(layout: _Layout, name: str) -> dict[str, int]:
    """The strip of each variable. Of several winds, the one at 10 m; any other pair is ambiguous."""
    found = layout.variables()
    chosen = {}
    for variable in dict.fromkeys(found.values()):
        strips = [strip for strip in found if found[strip] == variable]
        if variable == "wind_speed":
            strips = [strip for strip in strips if headings.height_in(layout.heading(strip)) == 10] or strips
        if len(strips) > 1:
            first, second = (shorten(layout.heading(strip)) for strip in strips[:2])
            raise InputError(
                f"{name}: both {first!r} and {second!r} could be the {LABELS[variable]}. Keep one"
            )
        chosen[variable] = strips[0]
    return chosen


def _refuse_spilt_values(layout: _Layout, table: Table, first_strip: int, name: str, line_word: str) -> None:
    """Refuse rows of uneven length: a decimal comma or a lost cell moves values under the wrong heading."""
    if layout.across:
        header, body = layout.months_strip, [row for row in layout.variables() if row >= first_strip]
    else:
        header, body = layout.header.start, list(layout.months)
    if line_word != "line":  # a sheet's cells cannot slip
        return
    width = max(index + 1 for index, cell in enumerate(table.rows[header]) if cell)
    usual = max(sum(map(bool, table.rows[row])) for row in body)
    for row in body:
        cells = table.rows[row]
        too_long = any(_IS_NUMBER.fullmatch(cell) for cell in cells[width:])
        if too_long or (len(cells) < width and sum(map(bool, cells)) < usual and not layout.across):
            raise InputError(
                f"{name}, line {table.line_numbers[row]} has {len(cells)} cells under {width} headings. "
                "Give each heading one value; with decimal commas, part the cells by semicolons"
            )


def _names_unit(cell: str) -> bool:
    return cell.lower() in ("unit", "units")


def _holds_years(layout: _Layout, strip: int) -> bool:
    return fold(layout.heading(strip)) in headings.YEAR_WORDS and all(
        re.fullmatch(r"\d{4}([.,]0*)?", layout.strips[strip][at]) for at in layout.months
    )


def _notes(layout: _Layout, table: Table) -> list[list[str]]:
    """Where a place and its position may be given: in a strip of one value, or outside the table's rows."""
    notes = [
        [layout.heading(index), *values]
        for index, strip in enumerate(layout.strips)
        if len(values := {strip[at] for at in layout.months} - {""}) == 1
    ]
    inside = [layout.months_strip, *layout.variables()] if layout.across else [*layout.header, *layout.months]
    return notes + [row[:MAX_COLUMNS] for index, row in enumerate(table.rows) if index not in set(inside)]
