"""Excel workbooks, as .xlsx or the older .xls."""

import io
import re
import warnings
import zipfile
from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.files.source import XLS_MAGIC, SourceFile
from lifegap.ingest.files.unpacking import BLOCK_BYTES, check_size
from lifegap.ingest.tables.container import ROWS_ABOVE_HEADER, Container, Header, Part, best_header
from lifegap.ingest.tables.notes import MOST_NOTE_ROWS, closing_notes

MAX_WORKBOOK_BYTES = 1_000_000_000
_BATCH_ROWS = 20_000
MOST_ROWS = 1_048_576
# openpyxl streams the sheets, but holds these parts in memory, with the texts of all cells.
_HELD_PARTS = ("sharedStrings.xml", "styles.xml", "workbook.xml")
_MOST_HELD_BYTES = 100_000_000
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)["']""")
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")

Row = Sequence[object]
NumberedRow = tuple[int, Row]
Merge = tuple[int, int, int]  # the first row, last row and column of cells merged downwards


@dataclass(frozen=True)
class _Sheet:
    rows: Callable[[], Iterator[Row]]
    merges: Callable[[], Iterable[Merge]]


Sheets = dict[str, _Sheet]


def is_workbook(source: SourceFile) -> bool:
    head = source.head(4)
    if head != b"PK\x03\x04":
        return head == XLS_MAGIC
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
        return [(above + 1, last, position) for above, last, position, _ in sheet.merged_cells]

    return {
        sheet.name: _Sheet(partial(rows, sheet), partial(merges, sheet)) for sheet in book.sheets()
    }


def _transitional(content: io.BytesIO) -> io.BytesIO:
    """Return a workbook of Strict Open XML under the usual namespaces, which openpyxl knows."""
    strict, usual = zipfile.ZipFile(content), io.BytesIO()
    if not _STRICT.search(strict.read("xl/workbook.xml")):
        return content
    with zipfile.ZipFile(usual, "w") as book:
        for name in strict.namelist():
            part = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", strict.read(name))
            book.writestr(name, part)
    return usual


def _xlsx_sheets(source: SourceFile, content: io.BytesIO) -> Sheets:
    import openpyxl

    members = zipfile.ZipFile(content).infolist()
    unpacked = sum(member.file_size for member in members)
    check_size(source, unpacked, content.getbuffer().nbytes, MAX_WORKBOOK_BYTES)
    held = sum(m.file_size for m in members if m.filename.endswith(_HELD_PARTS))
    check_size(source, held, held, _MOST_HELD_BYTES)
    content = _transitional(content)
    book = openpyxl.load_workbook(content, read_only=True, data_only=True, keep_links=False)

    def rows(sheet: Any) -> Iterator[Row]:
        sheet.reset_dimensions()  # some programs state too few rows
        for count, row in enumerate(sheet.iter_rows(values_only=True)):
            if count == MOST_ROWS:
                raise ValueError(f"a sheet has more than Excel's {MOST_ROWS:,} rows")
            yield row

    def merges(sheet: Any) -> Iterator[Merge]:
        """Yield the merged cells from the XML, as openpyxl lists none when it streams a sheet."""
        with sheet._get_source() as xml:
            text = b""
            while block := xml.read(BLOCK_BYTES):
                text = text[text.rfind(b"<") :] + block
                for letters, first, last in _MERGED.findall(text):
                    position = openpyxl.utils.column_index_from_string(letters.decode()) - 1
                    yield int(first), int(last), position

    return {
        sheet.title: _Sheet(partial(rows, sheet), partial(merges, sheet))
        for sheet in book.worksheets
    }


@contextmanager
def _reading(source: SourceFile) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which play no part
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises whatever its parser runs into
        problem = f"this workbook is damaged, cut off or locked with a password ({error})"
        raise InputError(source, problem, "Open it, and save it again as .xlsx or CSV.") from error


def _sheets(source: SourceFile) -> Sheets:
    """Return every sheet, or only the sheet that the path names."""
    content = source.whole()
    with _reading(source):
        is_old = source.head(4) == XLS_MAGIC
        sheets = _xls_sheets(content) if is_old else _xlsx_sheets(source, content)
    if source.sheet is None:
        return sheets
    for name, sheet in sheets.items():
        if name.strip().casefold() == source.sheet.strip().casefold():
            return {name: sheet}
    remedy = f"{suggestion(source.sheet, sheets)}Its sheets are {listed(map(quoted, sheets))}."
    raise InputError(source, f"it has no sheet {quoted(source.sheet)}", remedy)


def _text(cell: object) -> str:
    if not isinstance(cell, float):
        return "" if cell is None else str(cell)
    text = str(int(cell)) if cell.is_integer() else repr(cell)
    # Among cells of text, a number such as 1.234 must not pass for one thousand and more.
    return text + "0" if text[-4:-3] == "." and "e" not in text else text


def texts_of(row: Row, source: SourceFile) -> list[str]:
    """Return a row's cells as text, translated as the study says."""
    return [source.description.translated(_text(cell)) for cell in row]


def _column(cells: list[object]) -> pa.Array:
    if all(cell is None or type(cell) in (int, float) for cell in cells):
        return pa.array(np.array(cells, float), from_pandas=True)
    return pa.array([_text(cell) for cell in cells], pa.string())


def _unmerged(rows: Iterable[Row], merges: Iterable[Merge]) -> Iterator[Row]:
    """Yield the rows with a merged cell repeated in each non-empty row that it covers."""
    starting = defaultdict(list)
    for first, last, position in merges:
        starting[first].append((last, position))
    held: dict[int, tuple[int, object]] = {}
    for number, row in enumerate(rows, start=1):
        cells = dict(enumerate(row)) if held or number in starting else {}
        held = {position: merged for position, merged in held.items() if merged[0] >= number}
        held |= {
            position: (last, cells.get(position)) for last, position in starting.pop(number, ())
        }
        if held and any(cell is not None for cell in row):
            cells |= {position: cell for position, (_, cell) in held.items()}
            row = [cells.get(position) for position in range(max(cells) + 1)]
        yield row


def row_readers(source: SourceFile, repeats_merged: bool) -> dict[str, Callable[[], Iterator[Row]]]:
    """Return what yields the rows of each sheet, from its first."""

    def rows(sheet: _Sheet) -> Iterator[Row]:
        every = _unmerged(sheet.rows(), sheet.merges() if repeats_merged else ())
        while True:
            with _reading(source):
                some = list(islice(every, ROWS_ABOVE_HEADER + 1))
            if not some:
                return
            yield from some

    return {name: partial(rows, sheet) for name, sheet in _sheets(source).items()}


def without_notes(rows: Iterable[Row], width: int) -> Iterator[Row]:
    last: deque[Row] = deque()
    for row in rows:
        last.append(row)
        if len(last) > MOST_NOTE_ROWS:
            yield last.popleft()
    yield from islice(
        last, len(last) - closing_notes([list(map(_text, row)) for row in last], width)
    )


def found_headers(
    source: SourceFile, sheets: Mapping[Any, Iterable[Row]], expected: Collection[str]
) -> list[Header]:
    """Return the header of each sheet that ties for the most of the expected column names."""
    found = []
    for name, rows in sheets.items():
        if top := [texts_of(row, source) for row in islice(rows, ROWS_ABOVE_HEADER + 1)]:
            score, number = best_header(top, expected)
            found.append((score, Header(number, top[number - 1], name)))
    if not found:
        raise InputError(source, "it has no cells", "Export the table again.")
    found.sort(key=lambda scored: scored[0], reverse=True)
    return [header for (names, _), header in found if names == found[0][0][0]]


def rival_sheets(source: SourceFile, names: Sequence[str | None]) -> InputError:
    problem = f"its sheets {listed(map(quoted, names))} could each be the table"
    return InputError(source, problem, f"Name one after the path, as in {source.name}#{names[0]}.")


class Workbook(Container):
    """One sheet of a workbook. A cell that is merged downwards is repeated in each of its rows.

    The exception is a published table, which comes with its `header`. There, deaths that are merged
    over two ages are those of both ages together, so the cell is read once.
    """

    format = "excel"

    def __init__(
        self, source: SourceFile, expected: Collection[str], header: Header | None = None
    ) -> None:
        super().__init__(source, expected)
        self._sheets = row_readers(source, repeats_merged=header is None)
        tops = {name: read() for name, read in self._sheets.items()}
        self._take([header] if header else found_headers(source, tops, expected))

    def _take(self, headers: Sequence[Header]) -> None:
        self._header_row, self.column_names = headers[0].row, headers[0].column_names
        self._sheet, self._rivals = headers[0].sheet, [candidate.sheet for candidate in headers]
        self.row_word = f"sheet {quoted(self._sheet)}, row"
        self.header_location = f"{self.row_word} {self._header_row}"

    def _rows(self) -> Iterator[NumberedRow]:
        """Return the rows below the header."""
        rows = islice(self._sheets[str(self._sheet)](), self._header_row, None)
        return enumerate(without_notes(rows, len(self.column_names)), self._header_row + 1)

    def parts(self, positions: list[int]) -> Iterator[Part]:
        if len(self._rivals) > 1:
            raise rival_sheets(self.source, self._rivals)
        width = len(self.column_names)
        filled = (
            (number, [row[position] if position < len(row) else None for position in positions])
            for number, row in self._rows()
            if any(_text(cell).strip() for cell in row[:width])
        )
        while rows := list(islice(filled, _BATCH_ROWS)):
            columns = [
                _column([row[position] for _, row in rows]) for position in range(len(positions))
            ]
            yield columns, np.array([number for number, _ in rows], np.int64)
