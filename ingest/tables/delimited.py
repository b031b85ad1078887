"""Text with a separator between its fields.

Arrow reads the stretches in which every line is one full row, because it is much faster than
Python's csv. The csv module reads the rest, since Arrow keeps the quotes of `a, "b"`, gives no line
numbers, and lets a quote that is never closed swallow the rows below it.
"""

import csv
import io
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, TextIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import (
    MAX_LINE_LENGTH,
    head_text,
    is_last,
    open_text,
    read_lines,
    within_limit,
)
from lifegap.ingest.tables.container import (
    ROWS_ABOVE_HEADER,
    Container,
    Header,
    Part,
    best_header,
    numbered,
)
from lifegap.ingest.tables.notes import MOST_NOTE_ROWS, closing_notes
from lifegap.ingest.tables.values import Mask


def _rows(lines: Iterable[str], separator: str, *, is_strict: bool) -> Any:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=is_strict)


def split(line: str, separator: str) -> list[str]:
    """Return the fields of one line, read leniently because it may be a title or a note."""
    try:
        return list(next(_rows([line], separator, is_strict=False)))
    except csv.Error:  # a field too long to be a name or a value
        return [line]


def heads(head: str, count: int = ROWS_ABOVE_HEADER + 1) -> dict[str, list[list[str]]]:
    """Return the first lines, as split by each separator that a file may have."""
    lines = head.split("\n")[:count]
    return {separator: [split(line, separator) for line in lines] for separator in ",;\t|"}


def _is_filled(columns: list[pa.Array]) -> Mask:
    filled = np.zeros(len(columns[0]), bool)
    for column in columns:
        filled |= pc.not_equal(pc.utf8_trim_whitespace(column), "").to_numpy(False)
        if filled.all():
            break
    return filled


def _found_header(source: SourceFile, expected: Collection[str]) -> Header:
    """Return the header whose separator and line give the most of the expected column names."""
    rows, words = heads(within_limit(source, head_text(source))), source.description
    if words.translate or "&" in head_text(source):
        rows = {sign: [list(map(words.translated, row)) for row in rows[sign]] for sign in rows}
    headers = {
        separator: best_header(split_rows, expected) for separator, split_rows in rows.items()
    }
    separator = max(headers, key=lambda candidate: (headers[candidate][0], -headers[candidate][1]))
    _, line = headers[separator]
    return Header(line, rows[separator][line - 1], separator=separator)


class Delimited(Container):
    format = "csv"
    row_word = "line"

    def __init__(
        self, source: SourceFile, expected: Collection[str], header: Header | None = None
    ) -> None:
        super().__init__(source, expected)
        header = header or _found_header(source, expected)
        self._separator, self._header_line = header.separator, header.row
        self.column_names, self.header_location = header.column_names, f"line {header.row}"

    def _without_notes(self, chunk: str) -> str:
        """Return the file's last chunk, up to the notes that close it."""
        lines = chunk.rsplit("\n", MOST_NOTE_ROWS)
        last = lines[1:] if len(lines) > MOST_NOTE_ROWS else lines
        notes = closing_notes(
            (split(line, self._separator) for line in last), len(self.column_names)
        )
        return "\n".join(lines[:-notes]) + "\n" if notes else chunk

    def parts(self, positions: list[int]) -> Iterator[Part]:
        """Yield the columns at `positions`, without the lines that have nothing in them."""
        with open_text(self.source) as text:
            for _ in range(self._header_line):
                text.readline(MAX_LINE_LENGTH)
            before = self._header_line
            while chunk := read_lines(self.source, text, before):
                if is_last(chunk):
                    chunk = self._without_notes(chunk)
                lines = chunk.count("\n") + (not chunk.endswith("\n"))
                numbers = numbered(before, lines)
                if chunk.isspace():
                    before += lines
                    continue
                if not (columns := self._regular(chunk, lines, positions)):
                    (columns, numbers), lines = self._irregular(
                        chunk, text, lines, positions, before
                    )
                elif not _is_filled(columns).all():  # only the other columns can tell an empty line
                    everything = self._regular(chunk, lines, range(len(self.column_names)))
                    filled = _is_filled(everything or columns)
                    columns, numbers = [one.filter(filled) for one in columns], numbers[filled]
                before += lines
                if len(numbers):
                    yield columns, numbers

    def _regular(self, chunk: str, lines: int, positions: Sequence[int]) -> list[pa.Array] | None:
        """Return the columns at `positions` by Arrow, or None unless every line is one full row."""
        last_line = chunk[chunk.rfind("\n", 0, -1) + 1 :]
        if '"' in chunk and (f'{self._separator} "' in chunk or last_line.count('"') % 2):
            return None
        if len(chunk) + 1 < lines * len(self.column_names):  # Arrow would fill each empty line
            return None
        names = [str(position) for position in range(len(self.column_names))]
        wanted = sorted({names[position] for position in positions})
        try:
            table = arrow_csv.read_csv(
                pa.BufferReader(chunk.encode()),
                arrow_csv.ReadOptions(column_names=names, block_size=1 << 25, use_threads=False),
                arrow_csv.ParseOptions(delimiter=self._separator, ignore_empty_lines=False),
                arrow_csv.ConvertOptions(
                    column_types=dict.fromkeys(wanted, pa.string()), include_columns=wanted
                ),
            )
        except pa.ArrowInvalid:
            return None
        return (
            [table[names[p]].combine_chunks() for p in positions] if len(table) == lines else None
        )

    def _irregular(
        self, chunk: str, rest: TextIO, lines: int, positions: list[int], before: int
    ) -> tuple[Part, int]:
        """Return the rows of any chunk and the count of lines read. A quote may run into `rest`."""
        width = len(self.column_names)
        named = max(
            position for position, name in enumerate(self.column_names, start=1) if name.strip()
        )
        following = iter(lambda: rest.readline(MAX_LINE_LENGTH), "")
        reader = _rows(chain(io.StringIO(chunk), following), self._separator, is_strict=True)
        rows, numbers = [], []
        while reader.line_num < lines:
            number = before + reader.line_num + 1
            try:
                row = next(reader)
            except csv.Error as error:
                problem = f"a quotation mark is misplaced or never closed ({error})"
                raise InputError(
                    self.source, problem, "Mend that line.", f"line {number}"
                ) from error
            if not "".join(row).strip(" \t\x1a"):
                continue
            if len(row) < named or "".join(row[width:]).strip():
                raise InputError(
                    self.source,
                    f"the header has {width} fields, and this line {len(row)}",
                    "If the file is cut off, get a new copy. Otherwise mend or remove that line.",
                    f"line {number}",
                )
            rows.append([row[position] for position in positions])
            numbers.append(number)
        columns = [pa.array([row[n] for row in rows], pa.string()) for n in range(len(positions))]
        return (columns, np.array(numbers, np.int64)), reader.line_num
