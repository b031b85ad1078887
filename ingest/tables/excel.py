"""Excel workbooks, as .xlsx or the older .xls."""

import io
import re
import warnings
import zipfile
from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.unpacking import BLOCK_BYTES, check_size
from lifegap.ingest.tables.container import ROWS_ABOVE_HEADER, Container, Header, Part, best_header
from lifegap.ingest.tables.notes import MOST_NOTE_ROWS, closing_notes

MAX_WORKBOOK_BYTES = 1_000_000_000
_XLS_MAGIC = b"\xd0\xcf\x11\xe0"
_BATCH_ROWS = 20_000
MOST_ROWS = 1_048_576
# The texts of all cells are held in memory, as the sheets are not.
_HELD_PARTS = ("sharedStrings.xml", "styles.xml", "workbook.xml")
_MOST_HELD_BYTES = 100_000_000
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)["']""")

Row = Sequence[object]
Merge = tuple[int, int, int]  # cells merged downwards: their first and last row, and their place


@dataclass(frozen=True)
class _Sheet:
    rows: Callable[[], Iterator[Row]]
    merges: Callable[[], Iterable[Merge]]


Sheets = dict[str, _Sheet]


def is_workbook(source: SourceFile) -> bool:
    head = source.head(4)
    if head != b"PK\x03\x04":
        return head == _XLS_MAGIC
    with source.seekable() as stream:
        try:
            return "xl/workbook.xml" in zipfile.ZipFile(stream).namelist()
        except zipfile.BadZipFile:
            return False


def _xls_sheets(content: io.BytesIO) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content.getvalue(), logfile=io.StringIO(), formatting_info=True
    )

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        return None if cell.value == "" else cell.value

    def rows(sheet: Any) -> Iterator[Row]:
        return ([value(cell) for cell in row] for row in sheet.get_rows())

    def merges(sheet: Any) -> list[Merge]:
        return [(above + 1, last, place) for above, last, place, _ in sheet.merged_cells]

    return {own.name: _Sheet(partial(rows, own), partial(merges, own)) for own in book.sheets()}


def _xlsx_sheets(source: SourceFile, content: io.BytesIO) -> Sheets:
    import openpyxl

    members = zipfile.ZipFile(content).infolist()
    unpacked = sum(member.file_size for member in members)
    check_size(source, unpacked, content.getbuffer().nbytes, MAX_WORKBOOK_BYTES)
    held = sum(m.file_size for m in members if m.filename.endswith(_HELD_PARTS))
    check_size(source, held, held, _MOST_HELD_BYTES)
    book = openpyxl.load_workbook(content, read_only=True, data_only=True, keep_links=False)

    def rows(sheet: Any) -> Iterator[Row]:
        sheet.reset_dimensions()  # some programs state too few rows
        for count, row in enumerate(sheet.iter_rows(values_only=True)):
            if count == MOST_ROWS:
                raise ValueError(f"a sheet has more than Excel's {MOST_ROWS:,} rows")
            yield row

    def merges(sheet: Any) -> Iterator[Merge]:
        """openpyxl tells them only of a sheet that it holds whole in memory."""
        with sheet._get_source() as xml:
            text = b""
            while block := xml.read(BLOCK_BYTES):
                text = text[text.rfind(b"<") :] + block
                for letters, first, last in _MERGED.findall(text):
                    place = openpyxl.utils.column_index_from_string(letters.decode()) - 1
                    yield int(first), int(last), place

    return {own.title: _Sheet(partial(rows, own), partial(merges, own)) for own in book.worksheets}


@contextmanager
def _reading(source: SourceFile) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which play no part
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises whatever its parser runs into
        cause = f"this workbook is damaged, cut off or locked with a password ({error})"
        raise InputError(source, cause, "Open it, and save it again as .xlsx or CSV.") from error


def _sheets(source: SourceFile) -> Sheets:
    """Every sheet, or the one that the path names."""
    content = source.whole()
    with _reading(source):
        is_old = source.head(4) == _XLS_MAGIC
        sheets = _xls_sheets(content) if is_old else _xlsx_sheets(source, content)
    if source.sheet is None:
        return sheets
    for name, sheet in sheets.items():
        if name.strip().casefold() == source.sheet.strip().casefold():
            return {name: sheet}
    remedy = f"{suggestion(source.sheet, sheets)}Its sheets are {listed(map(quoted, sheets))}."
    raise InputError(source, f"it has no sheet {quoted(source.sheet)}", remedy)


def workbook_rows(source: SourceFile, limit: int = 1_000) -> dict[str, list[list[object]]]:
    """The first `limit` rows of each sheet. Empty cells are None, and rows may differ in length."""
    sheets = _sheets(source)
    with _reading(source):
        return {
            name: [list(row) for row in islice(own.rows(), limit)] for name, own in sheets.items()
        }


def _text(cell: object) -> str:
    if not isinstance(cell, float):
        return "" if cell is None else str(cell)
    text = str(int(cell)) if cell.is_integer() else repr(cell)
    # Among cells of text, a number such as 1.234 must not pass for one thousand and more.
    return text + "0" if text[-4:-3] == "." and "e" not in text else text


def _column(cells: list[object]) -> pa.Array:
    if all(cell is None or type(cell) in (int, float) for cell in cells):
        return pa.array(np.array(cells, float), from_pandas=True)
    return pa.array([_text(cell) for cell in cells], pa.string())


def _unmerged(rows: Iterable[Row], merges: Iterable[Merge]) -> Iterator[Row]:
    """The rows, in which a cell that is merged over several stands in each. Empty ones stay so."""
    starting = defaultdict(list)
    for first, last, place in merges:
        starting[first].append((last, place))
    held: dict[int, tuple[int, object]] = {}
    for number, row in enumerate(rows, start=1):
        cells = dict(enumerate(row)) if held or number in starting else {}
        held = {place: own for place, own in held.items() if own[0] >= number}
        held |= {place: (last, cells.get(place)) for last, place in starting.pop(number, ())}
        if held and any(cell is not None for cell in row):
            cells |= {place: cell for place, (_, cell) in held.items()}
            row = [cells.get(place) for place in range(max(cells) + 1)]
        yield row


def _without_notes(rows: Iterable[Row], width: int) -> Iterator[Row]:
    last: deque[Row] = deque()
    for row in rows:
        last.append(row)
        if len(last) > MOST_NOTE_ROWS:
            yield last.popleft()
    yield from islice(
        last, len(last) - closing_notes([list(map(_text, row)) for row in last], width)
    )


def _found_headers(source: SourceFile, sheets: Sheets, expected: Collection[str]) -> list[Header]:
    """Of each sheet that has the most of the expected column names, the row that has them."""
    found = []
    with _reading(source):
        for name, sheet in sheets.items():
            top = [list(map(_text, row)) for row in islice(sheet.rows(), ROWS_ABOVE_HEADER + 1)]
            if top:
                score, number = best_header(top, expected)
                found.append((score, Header(number, top[number - 1], name)))
    if not found:
        raise InputError(source, "it has no cells", "Export the table again.")
    found.sort(key=lambda own: own[0], reverse=True)
    return [header for (names, _), header in found if names == found[0][0][0]]


def rival_sheets(source: SourceFile, names: Sequence[str | None]) -> InputError:
    cause = f"its sheets {listed(map(quoted, names))} could each be the table"
    return InputError(source, cause, f"Name one after the path, as in {source.name}#{names[0]}.")


class Workbook(Container):
    """Under a given `header`, which is that of a table of figures, a merged cell stands once.

    Deaths that are merged over two ages are those of both together, and not of each.
    """

    format = "excel"

    def __init__(
        self, source: SourceFile, expected: Collection[str], header: Header | None = None
    ) -> None:
        super().__init__(source, expected)
        sheets, self._repeats_merged = _sheets(source), header is None
        headers = [header] if header else _found_headers(source, sheets, expected)
        self._header_row, self.labels = headers[0].row, headers[0].labels
        self._rivals = [own.sheet for own in headers]
        self._sheet = sheets[str(headers[0].sheet)]
        self.place_word = f"sheet {quoted(headers[0].sheet)}, row"
        self.header_place = f"{self.place_word} {self._header_row}"

    def _rows(self) -> Iterator[Row]:
        """Those below the header."""
        rows = _unmerged(self._sheet.rows(), self._sheet.merges() if self._repeats_merged else ())
        return _without_notes(islice(rows, self._header_row, None), len(self.labels))

    def parts(self, places: list[int]) -> Iterator[Part]:
        if len(self._rivals) > 1:
            raise rival_sheets(self.source, self._rivals)
        width = len(self.labels)
        filled = (
            (number, [row[place] if place < len(row) else None for place in places])
            for number, row in enumerate(self._rows(), start=self._header_row + 1)
            if any(_text(cell).strip() for cell in row[:width])
        )
        while True:
            with _reading(self.source):
                rows = list(islice(filled, _BATCH_ROWS))
            if not rows:
                return
            columns = [_column([row[place] for _, row in rows]) for place in range(len(places))]
            yield columns, np.array([number for number, _ in rows], np.int64)
