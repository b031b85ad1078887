"""The blocks of figures in a sheet: those side by side, and those one below another."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise

from openpyxl.utils import get_column_letter

from lifegap.ingest.files.description import Cells
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables.age_ranges import label_range
from lifegap.ingest.tables.excel import texts_of
from lifegap.ingest.tables.extracts import has_figures, whole_sheets
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.reshaping.columns import Top
from lifegap.ingest.tables.sheets import sheets_of
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.values import MISSING_TEXTS, looks_numeric, plain_name
from lifegap.ingest.tables.words import is_word

MOST_ROWS = 3_000
_MOST_HEADING_ROWS = 12
_OF_A_PERSON = re.compile(r"(person_|respondent_)?id|seqn|(height|weight)(_\w+)?|\w*bmi\d*")

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Grid:
    """The first rows of a sheet, all of one width. Only a text or a workbook `has_cells`."""

    rows: Rows
    sheet: str | None
    has_cells: bool
    is_only_sheet: bool = True


@dataclass(frozen=True)
class Block:
    """Figures in the rows `top` to `bottom`, with any titles and headings from the row `start`."""

    grid: Grid
    start: int
    top: int
    bottom: int
    left: int
    right: int

    def _rows(self, first: int, end: int) -> list[Sequence[str]]:
        return [row[self.left : self.right] for row in self.grid.rows[first:end]]

    @cached_property
    def heading_rows(self) -> list[int]:
        """Return the rows of headings. A lone text is a title, unless it lies among them."""
        above = dict(enumerate(self._rows(self.start, self.top), self.start))
        several = [at for at, row in above.items() if sum(map(bool, row)) > 1]
        rows = [at for at, row in above.items() if several and at >= several[0] and any(row)]
        return rows[-_MOST_HEADING_ROWS:]

    @cached_property
    def titles(self) -> str:
        end = min(self.heading_rows, default=self.top)
        return " ".join(cell for row in self._rows(self.start, end) for cell in row if cell)

    @cached_property
    def table(self) -> Top:
        headings = [self.grid.rows[at][self.left : self.right] for at in self.heading_rows]
        figures = [row for row in self._rows(self.top, self.bottom) if sum(map(bool, row)) > 1]
        return Top(headings or [[""] * (self.right - self.left)], figures)

    @property
    def may_be_people(self) -> bool:
        """Whether the rows may be respondents, whom no message shows."""
        return not self.heading_rows or any(
            (_OF_A_PERSON.fullmatch(plain_name(name)) or is_word(name, "bmi"))
            and any(map(looks_numeric, self.table.values(position)))
            for position, name in enumerate(self.table.column_names)
        )

    def address(self, with_headings: bool, is_open: bool = False) -> str:
        """Return the block's range, such as A4:K110. An open one, A4:K, runs to the last row."""
        first = min(self.heading_rows, default=self.top) if with_headings else self.top
        last = "" if is_open or self.bottom == MOST_ROWS else self.bottom
        return (
            f"{get_column_letter(self.left + 1)}{first + 1}:{get_column_letter(self.right)}{last}"
        )


def _padded(rows: Rows) -> Rows:
    width = max(map(len, rows), default=0)
    return [[*row, *[""] * (width - len(row))] for row in rows]


def grid_of(source: Source) -> Grid:
    """Return the source's rows as translated or, of a workbook, the sheet with most figures."""
    if isinstance(source, SourceFile) and sheets_of(source):
        sheets = {
            name: [texts_of(row, source) for row in islice(read(), MOST_ROWS)]
            for name, read in whole_sheets(source).items()
        }
        name = max(sheets, key=lambda name: sum(map(has_figures, sheets[name][:200])))
        return Grid(_padded(sheets[name]), name, True, len(sheets) == 1)
    table = Table(replace(source, description=replace(source.description, header=())), [])
    batch = next(table.at(range(len(table.column_names))).batches())
    columns = [batch.texts(name)[:MOST_ROWS].fill_null("").to_pylist() for name in batch.columns]
    return Grid([table.column_names, *zip(*columns, strict=True)], None, False)


def _is_heading(row: Sequence[str]) -> bool:
    words = [cell for cell in row if cell.lower() not in MISSING_TEXTS and cell not in ("..", ":")]
    return len(words) > 1 and not has_figures(row)


def _pages(grid: Grid, cells: Cells) -> Iterator[Block]:
    """Yield each run of figures that no headings interrupt, as wide as the `cells`."""
    right, start, run = cells.right or len(grid.rows[0]), 0, list[int]()
    rows = list(enumerate(grid.rows))[cells.top : cells.bottom]
    for at, row in [*((at, row[cells.left : right]) for at, row in rows), (-1, [])]:
        if run and (at < 0 or (grid.has_cells and _is_heading(row))):
            yield Block(grid, start, run[0], run[-1] + 1, cells.left, right)
            start, run = run[-1] + 1, []
        run += [at] * (has_figures(row) and (grid.has_cells or at > 0))


def _trimmed(block: Block) -> Block | None:
    """Return a block without the empty columns and rows around its figures, if it has any."""
    filled = [at for at in range(block.right - block.left) if block.table.values(at)]
    if not filled:
        return None
    left, right = block.left + filled[0], block.left + filled[-1] + 1
    rows = [at for at in range(block.top, block.bottom) if any(block.grid.rows[at][left:right])]
    return replace(block, bottom=rows[-1] + 1, left=left, right=right)


def _side_by_side(page: Block) -> list[Block]:
    """Return the tables of a page. Another starts where its first column's headings recur."""
    table, first = page.table, page.table.cells(0)

    def starts_table(at: int) -> bool:
        if first and table.cells(at):
            return table.cells(at)[0] == first[0] or table.cells(at)[-1] == first[-1]
        ages = table.values(at)[:3]
        return bool(ages) and not table.values(at - 1) and all(map(label_range, ages)) and not first

    is_labelled = not first or not looks_numeric(first[0])
    starts = [at for at in range(1, page.right - page.left) if is_labelled and starts_table(at)]
    bounds = [page.left + at for at in (0, *starts, page.right - page.left)]
    parts = (replace(page, left=left, right=right) for left, right in pairwise(bounds))
    return list(filter(None, map(_trimmed, parts)))


def blocks_of(grid: Grid, cells: Cells) -> list[Block]:
    """Return the block with the most figures, and the others that have the same headings."""
    pages = filter(None, map(_trimmed, _pages(grid, cells))) if grid.rows else ()
    blocks = [one for page in pages for one in (_side_by_side(page) if grid.has_cells else [page])]
    if not blocks:
        return []

    def headings(block: Block) -> list[set[str]]:
        columns = map(block.table.cells, range(block.right - block.left))
        return [set(cells) for cells in columns]

    largest = headings(max(blocks, key=lambda one: len(one.table.sample) * (one.right - one.left)))
    return [
        block
        for block in blocks
        if len(own := headings(block)) == len(largest)
        and all(a & b or a == b for a, b in zip(own, largest, strict=True))
    ]
