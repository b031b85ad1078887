"""One way to read a table by column name, whether a file or a frame holds it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Self

import numpy as np
import pyarrow as pa

from lifegap.ingest.errors import InputError, LayoutError, listed, quoted, suggestion
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.container import Container, Header, Part
from lifegap.ingest.tables.fixed_width import Field, FixedWidth
from lifegap.ingest.tables.frames import Frame, Source, with_fourth_place
from lifegap.ingest.tables.kinds import Renamed, container_of, open_container
from lifegap.ingest.tables.translation import translated_columns
from lifegap.ingest.tables.unread import unread_positions, unread_warnings
from lifegap.ingest.tables.values import decimal_mark, looks_numeric, plain_name, spelled, trimmed

MAX_SMALL_TABLE_ROWS = 2_000_000
MAX_WHOLE_TABLE_BYTES = 2_000_000_000
_MOST_KEPT_BYTES = 500_000_000
_MARK_SAMPLE_CELLS = 50_000
_YEAR = re.compile(r"\s*(19|20)\d\d\s*")
_ADD_IT = "Add the column, or name it with header or translate in the study."


def named_twice(source: Source, name: str) -> InputError:
    problem = f"two columns are named {quoted(name)}"
    return LayoutError(source, problem, "Name its columns anew with header in the study.")


def is_table(source: Source) -> bool:
    return isinstance(source, Frame) or container_of(source) is not None


def _as_text(column: pa.Array) -> pa.Array:
    is_number = pa.types.is_floating(column.type)
    return with_fourth_place(trimmed(column)) if is_number else trimmed(column)


def concatenated(parts: list[pa.Array]) -> pa.Array:
    """Return the parts as one column, which is text if a sheet's batches differ in type."""
    if len({part.type for part in parts}) > 1:
        parts = list(map(_as_text, parts))
    return pa.concat_arrays(parts)


class Table:
    """The columns of a file that go by the plain `names`, or by what `renames` calls them.

    A file of fixed width needs its `layout`. A table that `is_shared` among readers keeps the
    columns that it has parsed, unless they are too large. If no `header` is given, it is sought.
    """

    def __init__(
        self,
        source: Source,
        names: Collection[str],
        renames: Mapping[str, str] | None = None,
        layout: Sequence[Field] | None = None,
        is_shared: bool = False,
        header: Header | None = None,
    ) -> None:
        wanted = {name: (renames or {}).get(name, name) for name in names}
        expected = {plain_name(column) for column in wanted.values()}
        self.source = source
        if layout and isinstance(source, SourceFile):
            self._file: Container = Renamed(FixedWidth(source, layout), source)
        else:
            self._file = open_container(source, expected, header)
        self.format, self.column_names = self._file.format, self._file.column_names
        self._plain = [plain_name(column_name) for column_name in self.column_names]
        self._kept: dict[tuple[int, ...], list[Part]] | None = {} if is_shared else None
        self._choose(wanted)

    def _choose(self, wanted: Mapping[str, str]) -> None:
        first = {plain: position for position, plain in reversed(list(enumerate(self._plain)))}
        self._wanted = {name: plain_name(column) for name, column in wanted.items()}
        self._positions = {
            name: first[plain] for name, plain in self._wanted.items() if plain in first
        }

    def select(self, columns: Mapping[str, str]) -> Self:
        """Return the same file with other columns: each key stands for the column that it names."""
        other = copy(self)
        other._choose(columns)
        return other

    def at(self, positions: Collection[int]) -> Self:
        """Return the same file with the columns at `positions`, keyed by position as text."""
        other = self.select({})
        other._positions = {str(position): position for position in positions}
        return other

    def __contains__(self, name: str) -> bool:
        return name in self._positions

    def lacks(self, name: str, remedy: str) -> InputError:
        """Return the error for a column that is not there."""
        if any(looks_numeric(one) and not _YEAR.fullmatch(one) for one in self.column_names):
            # The row that was taken for headings may be a respondent's, so it is not shown.
            problem = f"there is no column {quoted(name)}, and its headings include numbers"
            remedy = f'If it lacks a row of headings, give them: header = ["sex", ...]. {remedy}'
            return LayoutError(self.source, problem, remedy, self._file.header_location)
        unused = [
            column_name for column_name in self._plain if column_name not in self._wanted.values()
        ]
        return LayoutError(
            self.source,
            f"there is no column {quoted(name)}; the columns are "
            + listed(quoted(column_name) for column_name in self.column_names),
            suggestion(plain_name(name), unused) + remedy,
            self._file.header_location,
        )

    def require(self, names: Sequence[str], remedy: str = _ADD_IT) -> None:
        for name in names:
            if name not in self:
                raise self.lacks(self._wanted[name], remedy)

    def batches(self) -> Iterator[Batch]:
        """Yield the rows some at a time, so that a table of any length fits in memory."""
        for spelling in self._wanted.values():
            if self._plain.count(spelling) > 1:
                raise named_twice(self.source, spelling)
        column_names = {
            name: self.column_names[position].strip() for name, position in self._positions.items()
        }
        value_labels, file = self._value_labels(), self._file
        mark = "." if self.format == FixedWidth.format else None
        is_empty = True
        for columns, row_numbers in self._parts(tuple(self._positions.values())):
            mark, is_empty = mark or self._decimal_mark(columns), False
            named = dict(zip(self._positions, columns, strict=True))
            yield Batch(
                self.source, named, column_names, row_numbers, file.row_word, mark, value_labels
            )
        if is_empty:
            raise InputError(self.source, "it has a header but no rows", "Export the table again.")

    def _parts(self, positions: tuple[int, ...]) -> Iterator[Part]:
        if self._kept and positions in self._kept:
            yield from self._kept[positions]
            return
        parts: list[Part] = []
        room = 0 if self._kept is None else _MOST_KEPT_BYTES
        names = [self.column_names[position] for position in positions]
        for columns, numbers in self._file.parts(list(positions)):
            part = translated_columns(columns, names, self.source.description), numbers
            room -= sum(column.nbytes for column in part[0])
            parts = [*parts, part] if room > 0 else []
            yield part
        if parts and self._kept is not None:
            self._kept[positions] = parts

    def whole(self, most_rows: int = MAX_SMALL_TABLE_ROWS) -> Batch:
        """Return all the rows of a table that is expected to be small."""
        batches, rows, size = [], 0, 0
        for batch in self.batches():
            batches.append(batch)
            rows += len(batch)
            size += sum(column.nbytes for column in batch.columns.values())
            if rows > most_rows or size > MAX_WHOLE_TABLE_BYTES:
                problem = (
                    f"it has more than the limit of {most_rows:,} rows or "
                    f"{MAX_WHOLE_TABLE_BYTES // 10**9} GB in the columns that are read"
                )
                raise InputError(self.source, problem, "Keep only the rows that the study needs.")
        columns = {n: concatenated([b.columns.pop(n) for b in batches]) for n in self._positions}
        row_numbers = np.concatenate([batch.row_numbers for batch in batches])
        return replace(batches[-1], columns=columns, row_numbers=row_numbers)

    def unread(
        self, positions: Collection[int], most_rows: int = MAX_SMALL_TABLE_ROWS
    ) -> tuple[str, ...]:
        """Return warnings about what the columns at `positions` hold, as they are not read."""
        return unread_warnings(self.at(positions).whole(most_rows)) if positions else ()

    def record(self, format: str, rows: int) -> FileRead:
        """Return the record of a small table, with warnings about unread columns that matter."""
        column_names = {
            n: column
            for n, column in enumerate(self.column_names)
            if n not in self._positions.values()
        }
        return FileRead(
            self.source, format, rows, self.unread(unread_positions(column_names, self._positions))
        )

    def _value_labels(self) -> dict[str, dict[str, str]]:
        found = {
            name: self._file.value_labels(position) for name, position in self._positions.items()
        }
        translated = self.source.description.translated
        return {
            name: {spelled([str(code)])[0]: translated(str(text)) for code, text in labels.items()}
            for name, labels in found.items()
            if labels
        }

    def _decimal_mark(self, columns: list[pa.Array]) -> str | None:
        texts = [column for column in columns if column.type == pa.string()]
        if not texts or self.format not in ("csv", "excel", "frame"):
            return None
        sample = pa.concat_arrays([text[: _MARK_SAMPLE_CELLS // len(texts) + 1] for text in texts])
        return decimal_mark(trimmed(sample.unique()))


def read_table(
    source: Source,
    format: str,
    required: Sequence[str],
    optional: Sequence[str] = (),
    remedy: str = _ADD_IT,
) -> tuple[Batch, FileRead]:
    """Return all the rows of a small table with plain column names, and the record of its file."""
    table = Table(source, [*required, *optional])
    table.require(required, remedy)
    batch = table.whole()
    return batch, table.record(format, len(batch))
