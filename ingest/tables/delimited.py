"""Delimited text: finding its header and separator, and reading its rows in batches."""

import csv
import io
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TextIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv as arrow_csv

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import MAX_LINE_LENGTH, line_too_long, open_text, read_lines
from lifegap.ingest.tables.values import plain_name

_SEPARATORS = ",;\t|"
_LINES_ABOVE_HEADER = 50
_HEADER_SEARCH_LENGTH = 100_000

Lines = NDArray[np.int64]


@dataclass(frozen=True)
class Header:
    line: int
    separator: str
    names: list[str]


def _top_lines(source: SourceFile) -> Iterator[str]:
    length = 0
    with open_text(source) as text:
        for number in range(1, _LINES_ABOVE_HEADER + 2):
            line = text.readline(MAX_LINE_LENGTH + 1).removesuffix("\n")
            if len(line) > MAX_LINE_LENGTH:
                raise line_too_long(source, number)
            yield line
            length += len(line)
            if length > _HEADER_SEARCH_LENGTH:
                return


def find_header(source: SourceFile, expected: Collection[str]) -> Header:
    """The line and separator that give the most `expected` names, and then the most fields."""
    best, best_score = Header(1, ",", []), (0, 0)
    for number, line in enumerate(_top_lines(source), start=1):
        for separator in _SEPARATORS:
            try:
                names = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
            except csv.Error:  # a field too long to be a name
                continue
            found = len({plain_name(name) for name in names}.intersection(expected))
            if (found, len(names)) > best_score:
                best, best_score = Header(number, separator, names), (found, len(names))
    return best


def _count_lines(chunk: str) -> int:
    return chunk.count("\n") + (not chunk.endswith("\n"))


def _read_regular(
    chunk: str, header: Header, lines: int, places: Sequence[int]
) -> list[pa.Array] | None:
    """Some columns of a chunk in which every line is one full row. Arrow reads these fast."""
    last_line = chunk[chunk.rfind("\n", 0, -1) + 1 :]
    if '"' in chunk and (f'{header.separator} "' in chunk or last_line.count('"') % 2):
        return None
    if len(chunk) + 1 < lines * len(header.names):  # Arrow would fill each empty line with cells
        return None
    names = [str(place) for place in range(len(header.names))]
    wanted = sorted({names[place] for place in places})
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(chunk.encode()),
            arrow_csv.ReadOptions(column_names=names, block_size=1 << 25, use_threads=False),
            arrow_csv.ParseOptions(delimiter=header.separator, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(
                column_types=dict.fromkeys(wanted, pa.string()), include_columns=wanted
            ),
        )
    except pa.ArrowInvalid:
        return None
    return [table[names[p]].combine_chunks() for p in places] if len(table) == lines else None


def _read_irregular(
    source: SourceFile, chunk: str, rest: TextIO, header: Header, places: list[int], before: int
) -> tuple[list[pa.Array], Lines, int]:
    """The columns, line numbers and line count of any chunk. A quoted cell may run into `rest`."""
    width, lines = len(header.names), _count_lines(chunk)
    named = max(place for place, name in enumerate(header.names, start=1) if name.strip())
    following = iter(lambda: rest.readline(MAX_LINE_LENGTH), "")
    reader = csv.reader(
        chain(io.StringIO(chunk), following),
        delimiter=header.separator,
        skipinitialspace=True,
        strict=True,
    )
    rows, numbers = [], []
    while reader.line_num < lines:
        number = before + reader.line_num + 1
        try:
            row = next(reader)
        except csv.Error as error:
            cause = f"a quotation mark is misplaced or never closed ({error})"
            raise InputError(source, cause, "Mend that line.", f"line {number}") from error
        if not "".join(row).strip(" \t\x1a"):
            continue
        if len(row) < named or "".join(row[width:]).strip():
            raise InputError(
                source,
                f"the header has {width} fields, and this line {len(row)}: "
                + quoted(header.separator.join(row)),
                "If the file is cut off, get a new copy. Otherwise mend or remove that line.",
                f"line {number}",
            )
        rows.append([row[place] for place in places])
        numbers.append(number)
    columns = [pa.array([row[n] for row in rows], pa.string()) for n in range(len(places))]
    return columns, np.array(numbers, np.int64), reader.line_num


def _is_filled(columns: list[pa.Array]) -> NDArray[np.bool_]:
    filled = np.zeros(len(columns[0]), bool)
    for column in columns:
        filled |= pc.not_equal(pc.utf8_trim_whitespace(column), "").to_numpy(False)
        if filled.all():
            break
    return filled


def read_batches(
    source: SourceFile, header: Header, places: list[int]
) -> Iterator[tuple[list[pa.Array], Lines]]:
    """The columns at `places` with their line numbers. Lines with nothing in them are not rows."""
    with open_text(source) as text:
        for _ in range(header.line):
            text.readline(MAX_LINE_LENGTH)
        before = header.line
        while chunk := read_lines(source, text, before):
            lines = _count_lines(chunk)
            if chunk.isspace():
                before += lines
                continue
            numbers = np.arange(before + 1, before + 1 + lines)
            columns = _read_regular(chunk, header, lines, places)
            if not columns:
                columns, numbers, lines = _read_irregular(
                    source, chunk, text, header, places, before
                )
            elif not _is_filled(columns).all():  # only the other columns can tell an empty line
                everything = _read_regular(chunk, header, lines, range(len(header.names)))
                filled = _is_filled(everything or columns)
                columns, numbers = [column.filter(filled) for column in columns], numbers[filled]
            before += lines
            if len(numbers):
                yield columns, numbers
