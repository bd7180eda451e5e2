"""Single cells gathered into rectangles, since each call into a spreadsheet is slow."""

from collections.abc import Mapping
from dataclasses import replace

from xlsolar.common.cells import Area, CellValue, Grid


def as_blocks(values: Mapping[Area, CellValue]) -> dict[Area, Grid]:
    """Rectangles that hold just these cells: runs down each column, joined where they stand side by side."""
    runs: list[tuple[str, int, int, list[CellValue]]] = []
    for cell in sorted(values, key=lambda each: (each.sheet, each.column, each.row)):
        sheet, top, column, run = runs[-1] if runs else ("", 0, 0, [])
        if (cell.sheet, cell.column, cell.row) == (sheet, column, top + len(run)):
            run.append(values[cell])
        else:
            runs.append((cell.sheet, cell.row, cell.column, [values[cell]]))
    blocks: list[tuple[Area, Grid]] = []
    for sheet, top, column, run in sorted(runs, key=lambda each: (each[0], each[1], len(each[3]), each[2])):
        area, grid = blocks[-1] if blocks else (Area("", 0, 0), [])
        if (sheet, top, len(run), column) == (area.sheet, area.row, area.rows, area.column + area.columns):
            wider = [[*row, value] for row, value in zip(grid, run, strict=True)]
            blocks[-1] = replace(area, columns=area.columns + 1), wider
        else:
            blocks.append((Area(sheet, top, column, len(run)), [[value] for value in run]))
    return dict(blocks)
