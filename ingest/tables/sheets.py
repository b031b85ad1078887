"""A workbook's sheet or a delimited file as rows of cells, for a table with text around it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np
import pyarrow as pa

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import head_text, line_chunks, not_data
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.container import ROWS_ABOVE_HEADER
from lifegap.ingest.tables.delimited import heads, split
from lifegap.ingest.tables.excel import is_workbook, row_readers, texts_of
from lifegap.ingest.tables.extracts import extracts_of
from lifegap.ingest.tables.values import decimal_mark, trimmed

MAX_ROWS, MAX_BYTES = 300_000, 100_000_000
_HEAD_ROWS = ROWS_ABOVE_HEADER + 10  # with some rows below the lowest header

Row = tuple[int, list[str]]  # its number in the file, and its cells


@dataclass(frozen=True)
class Sheet:
    source: SourceFile
    head: list[list[str]]
    name: str | None = None  # in a workbook
    separator: str = ""  # in text
    titles: Sequence[str] = ()  # above the study's range, or above the headings that it replaces
    captions: Sequence[str] = ()  # all the text up there, in any column

    def _all(self) -> Iterator[list[str]]:
        if self.name is not None:
            rows = row_readers(self.source, repeats_merged=False)[self.name]()
            yield from (texts_of(row, self.source) for row in rows)
            return
        size = 0
        for before, chunk, lines in line_chunks(self.source):
            if before + len(lines) > MAX_ROWS or (size := size + len(chunk)) > MAX_BYTES:
                problem = f"it is over the limit of {MAX_ROWS:,} rows or {MAX_BYTES // 10**6} MB"
                raise InputError(self.source, problem, "Keep only what the study needs.")
            for line in lines:
                yield texts_of(split(line.strip("\x1a"), self.separator), self.source)

    def rows(self, after: int) -> Iterator[Row]:
        """Yield the rows below `head[after]` that hold anything, at least as wide as it is."""
        width = len(self.head[after])
        for number, row in islice(enumerate(self._all(), start=1), after + 1, None):
            if any(row):
                yield number, row + [""] * (width - len(row))

    def batch(
        self, rows: Sequence[Row], positions: Mapping[str, int], column_names: Mapping[str, str]
    ) -> Batch:
        columns = {
            name: pa.array([row[position] for _, row in rows], pa.string())
            for name, position in positions.items()
        }
        mark = decimal_mark(trimmed(pa.concat_arrays(list(columns.values())).unique()))
        numbers = np.array([number for number, _ in rows], np.int64)
        word = "line" if self.name is None else "row"
        return Batch(self.source, columns, dict(column_names), numbers, word, mark)


def sheets_of(source: SourceFile) -> list[Sheet]:
    """Return each sheet of a workbook, or a text as split by each separator that it may have."""

    def head(rows: Iterable[Sequence[object]]) -> list[list[str]]:
        return [texts_of(row, source) for row in islice(rows, _HEAD_ROWS)]

    if not is_workbook(source) and not_data(source):
        return []
    if source.description.gives_layout:
        return [
            Sheet(source, head(row for _, row in one.rows()), name, "", one.titles, one.captions)
            for name, one in extracts_of(source).items()
        ]
    if is_workbook(source):
        books = row_readers(source, repeats_merged=False)
        return [Sheet(source, head(read()), name) for name, read in books.items()]
    texts = heads(head_text(source), _HEAD_ROWS)
    return [Sheet(source, head(rows), None, separator) for separator, rows in texts.items()]
