"""A table's first rows as they were read, under their letters and with the roles that we found."""

from collections.abc import Sequence

from openpyxl.utils import get_column_letter
from rich.cells import cell_len, set_cell_size

from lifegap.load.describing.draft import Draft
from lifegap.output import printable

_MOST_COLUMNS, _MOST_ROWS_ABOVE, _ROWS_OF_FIGURES = 9, 6, 3
_CELL_WIDTH = 12


def _fitted(cell: str, width: int) -> str:
    return (
        set_cell_size(cell, width)
        if cell_len(cell) <= width
        else set_cell_size(cell, width - 1) + "~"
    )


def preview(draft: Draft) -> list[str]:
    """Return the lines that show the top left corner of a draft's first block."""
    block, grid = draft.block, draft.block.grid
    columns = range(block.left, block.right)[:_MOST_COLUMNS]
    above = [at for at in range(block.start, block.top) if any(grid.rows[at][c] for c in columns)]
    figures = range(block.top, block.bottom)[: _ROWS_OF_FIGURES * (not block.may_be_people)]
    table: list[Sequence[str]] = [["", *(get_column_letter(at + 1) for at in columns)]]
    for at in (*above[-_MOST_ROWS_ABOVE:], *figures):
        cells = (printable(" ".join(grid.rows[at][column].split())) for column in columns)
        table.append([str(at + grid.has_cells or ""), *cells])
    table.append(["role", *map(printable, draft.roles[: len(columns)])])
    widths = [
        max(min(max(map(cell_len, cells)), _CELL_WIDTH), cell_len(cells[-1]))
        for cells in zip(*table, strict=True)
    ]
    lines = ["    " + " | ".join(map(_fitted, row, widths)).rstrip() for row in table]
    more = block.right - columns.stop
    where = f"The sheet {printable(grid.sheet)!r}" if grid.sheet else "It"
    return [f"{where} begins as follows{f', with {more} more columns' * bool(more)}.", *lines]
