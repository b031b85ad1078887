"""Excel workbooks, as .xlsx or the older .xls."""

import io
import warnings
import zipfile
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.unpacking import check_size
from lifegap.ingest.tables.container import ROWS_ABOVE_HEADER, Container, Part, best_header

MAX_WORKBOOK_BYTES = 1_000_000_000
_XLS_MAGIC = b"\xd0\xcf\x11\xe0"
_BATCH_ROWS = 20_000
MOST_ROWS = 1_048_576
# The texts of all cells are held in memory, as the sheets are not.
_HELD_PARTS = ("sharedStrings.xml", "styles.xml", "workbook.xml")
_MOST_HELD_BYTES = 100_000_000

Row = Sequence[object]
Sheets = dict[str, Callable[[], Iterator[Row]]]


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

    book = xlrd.open_workbook(file_contents=content.getvalue(), logfile=io.StringIO())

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

    return {sheet.name: partial(rows, sheet) for sheet in book.sheets()}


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

    return {sheet.title: partial(rows, sheet) for sheet in book.worksheets}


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
    for name, rows in sheets.items():
        if name.strip().casefold() == source.sheet.strip().casefold():
            return {name: rows}
    remedy = f"{suggestion(source.sheet, sheets)}Its sheets are {listed(map(quoted, sheets))}."
    raise InputError(source, f"it has no sheet {quoted(source.sheet)}", remedy)


def workbook_rows(source: SourceFile, limit: int = 1_000) -> dict[str, list[list[object]]]:
    """The first `limit` rows of each sheet. Empty cells are None, and rows may differ in length."""
    sheets = _sheets(source)
    with _reading(source):
        return {name: [list(row) for row in islice(rows(), limit)] for name, rows in sheets.items()}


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


class Workbook(Container):
    """The sheet, and in it the row, that has the most of the expected column names."""

    format = "excel"

    def __init__(self, source: SourceFile, expected: Collection[str]) -> None:
        super().__init__(source, expected)
        sheets, headers = _sheets(source), {}
        with _reading(source):
            for name, rows in sheets.items():
                top = [list(map(_text, row)) for row in islice(rows(), ROWS_ABOVE_HEADER + 1)]
                if top:
                    score, number = best_header(top, expected)
                    headers[name] = score, number, top[number - 1]
        if not headers:
            raise InputError(source, "it has no cells", "Export the table again.")
        name = max(headers, key=lambda name: headers[name][0])
        (found, _), self._header_row, self.labels = headers[name]
        self._rivals = [other for other, (score, _, _) in headers.items() if score[0] == found]
        self._rows = sheets[name]
        self.place_word = f"sheet {quoted(name)}, row"
        self.header_place = f"{self.place_word} {self._header_row}"

    def parts(self, places: list[int]) -> Iterator[Part]:
        if len(self._rivals) > 1:
            raise InputError(
                self.source,
                f"its sheets {listed(map(quoted, self._rivals))} could each be the table",
                f"Name one after the path, as in {self.source.name}#{self._rivals[0]}.",
            )
        width = len(self.labels)
        filled = (
            (number, [row[place] if place < len(row) else None for place in places])
            for number, row in enumerate(self._rows(), start=1)
            if number > self._header_row and any(_text(cell).strip() for cell in row[:width])
        )
        while True:
            with _reading(self.source):
                rows = list(islice(filled, _BATCH_ROWS))
            if not rows:
                return
            columns = [_column([row[place] for _, row in rows]) for place in range(len(places))]
            yield columns, np.array([number for number, _ in rows], np.int64)
