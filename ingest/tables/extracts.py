"""The rows of a sheet or a text whose range of cells, or whose header, the study gives."""

import csv
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from itertools import chain, islice, tee

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.description import SKIPPED, Cells
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import head_text, line_chunks
from lifegap.ingest.tables import excel
from lifegap.ingest.tables.age_ranges import label_range
from lifegap.ingest.tables.bmi_classes import is_bmi_class
from lifegap.ingest.tables.container import ROWS_ABOVE_HEADER, Header, named_columns
from lifegap.ingest.tables.delimited import heads
from lifegap.ingest.tables.excel import NumberedRow, Row, texts_of
from lifegap.ingest.tables.periods import period_of
from lifegap.ingest.tables.values import looks_numeric
from lifegap.ingest.tables.vocabulary import SEXES
from lifegap.ingest.tables.words import kinds_in

Rows = Callable[[], Iterator[Row]]
Title = tuple[int, str]  # with the number of its row


def has_figures(cells: Sequence[str]) -> bool:
    """Return whether a row holds data. Years, or a run of ages or classes, are headings."""
    numbers = [cell for cell in cells if looks_numeric(cell) and not period_of(cell)]
    words = [cell for cell in cells if cell and not looks_numeric(cell)]
    groups = sum(bool(label_range(cell)) or is_bmi_class(cell) for cell in words)
    is_counting = len(numbers) > 9 and numbers == list(map(str, range(len(numbers))))
    if is_counting or groups > max(2, 4 * len(numbers)):
        return False
    return bool(numbers or groups) and sum(map(bool, cells)) > 1


def _text_rows(source: SourceFile) -> Iterator[Row]:
    """Yield a text's rows, as split by the separator that leaves the most numbers."""
    split = heads(head_text(source))
    cells = {sign: [cell.strip() for row in split[sign] for cell in row] for sign in "\t;|,"}
    sign = max(cells, key=lambda sign: (sum(map(looks_numeric, cells[sign])), len(cells[sign])))
    lines = (f"{line}\n" for _, _, chunk in line_chunks(source) for line in chunk)
    reader = csv.reader(lines, delimiter=sign, skipinitialspace=True, strict=True)
    width = 0  # of the rows of data. Within a range, rows may be of any length.
    try:
        for row in reader:
            if len(row) != width and not source.description.cells and has_figures(row):
                if width and source.description.header:
                    problem = f"the rows above have {width} fields, and this line {len(row)}"
                    remedy = "If the file is cut off, get a new copy. Otherwise give a range."
                    raise InputError(source, problem, remedy, f"line {reader.line_num}")
                width = len(row)
            yield row
    except csv.Error as error:
        problem = f"a quotation mark is misplaced or never closed ({error})"
        raise InputError(source, problem, "Mend that line.", f"line {reader.line_num}") from error


def whole_sheets(source: SourceFile, repeats_merged: bool = False) -> dict[str | None, Rows]:
    """Return what yields the rows of each sheet. A text is one sheet with no name."""
    if excel.is_workbook(source):
        return dict(excel.row_readers(source, repeats_merged).items())
    return {None: partial(_text_rows, source)}


class Extract:
    """One sheet's ranges, stacked. `titles` stand above the first range's data, in its columns."""

    def __init__(self, source: SourceFile, read: Rows) -> None:
        self._source, self._read, self._header = source, read, source.description.header
        self._ranges = source.description.cells or (Cells(),)
        titles, self._headings, body = self._split(read(), self._ranges[0])
        self.titles = [title for _, title in titles]
        self.first_row = next(body, (0, ()))[0]  # of data, or 0 if there is none

    @property
    def captions(self) -> list[str]:
        """Return every text above the data, in any column."""
        above = islice(self._read(), min(self.first_row, ROWS_ABOVE_HEADER))
        return [cell for row in above for cell in texts_of(row, self._source) if cell]

    def _within(self, sheet: Iterator[Row], cells: Cells) -> Iterator[NumberedRow]:
        rows = (row[cells.left : cells.right] for row in islice(sheet, cells.bottom))
        width = cells.right - cells.left if cells.right else len(self._header)
        kept = list(named_columns(self._source, width)) if self._header else range(width)
        for number, row in enumerate(rows if cells.bottom else excel.without_notes(rows, width), 1):
            yield number, [row[position] if position < len(row) else None for position in kept]

    def _split(
        self, sheet: Iterator[Row], cells: Cells
    ) -> tuple[list[Title], list[NumberedRow], Iterator[NumberedRow]]:
        """Return a range's titles, its rows above the data, and its rows from there on."""
        rows, titles, leading = self._within(sheet, cells), list[Title](), list[NumberedRow]()
        for number, row in rows:
            texts = list(filter(None, texts_of(row, self._source)))
            if number <= cells.top and has_figures(texts):
                titles = []  # they were another table's
            elif has_figures(texts) or len(leading) > ROWS_ABOVE_HEADER:
                return titles, leading, chain([(number, row)], rows)
            elif len(texts) == 1:
                titles.append((number, texts[0]))
            leading += [(number, row)] * (number > cells.top)
        return titles, leading, rows

    def rows(self) -> Iterator[NumberedRow]:
        """Yield the headings once, and each range's data below any title of a sex or a year."""
        names = [name for name in self._header if name != SKIPPED]
        yield from [(0, names)] if names else self._headings
        repeated = [texts_of(row, self._source) for _, row in self._headings]
        for position, sheet in enumerate(tee(self._read(), len(self._ranges))):
            titles, leading, body = self._split(sheet, self._ranges[position])
            for number, title in titles if position else ():
                long_words = " ".join(word for word in title.split() if len(word) > 1)
                if title not in self.titles and (kinds_in(long_words, *SEXES) or period_of(title)):
                    yield number, [title]
            for number, row in () if names else leading:
                texts = texts_of(row, self._source)
                if sum(map(bool, texts)) > 1 and texts not in repeated:
                    problem = "the headings of this range differ from those of the first"
                    remedy = "Give each range an entry of its own, or name their columns in header."
                    raise InputError(self._source, problem, remedy, f"row {number}")
            yield from body


def extracts_of(source: SourceFile, repeats_merged: bool = False) -> dict[str | None, Extract]:
    """Return the extract of each sheet that has data in the study's range."""
    sheets = whole_sheets(source, repeats_merged)
    extracts = {name: Extract(source, read) for name, read in sheets.items()}
    if not any(extract.first_row for extract in extracts.values()):
        problem = "it has no row of figures in the cells that the study names"
        raise InputError(source, problem, "Mend the range after the # of its path, or header.")
    return {name: extract for name, extract in extracts.items() if extract.first_row}


class Extracted(excel.Workbook):
    """An extract as a table."""

    def __init__(
        self, source: SourceFile, expected: Collection[str], header: Header | None = None
    ) -> None:
        self.source, self._extracts = source, extracts_of(source, repeats_merged=header is None)
        tops = {name: (row for _, row in one.rows()) for name, one in self._extracts.items()}
        if source.description.header and not header:
            headers = [Header(1, list(map(str, next(rows))), name) for name, rows in tops.items()]
        else:
            headers = [header] if header else excel.found_headers(source, tops, expected)
        self._take(headers)
        self.header_location = None
        if self._sheet is None:
            self.format, self.row_word = "csv", "row"

    def _rows(self) -> Iterator[NumberedRow]:
        return islice(self._extracts[self._sheet].rows(), self._header_row, None)
