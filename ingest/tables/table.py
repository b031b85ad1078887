"""One way to read a table by column name, whether a file or a frame holds it."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.container import Container, Header, Part
from lifegap.ingest.tables.fixed_width import Field, FixedWidth
from lifegap.ingest.tables.frames import Frame, Source
from lifegap.ingest.tables.kinds import container_of, open_container
from lifegap.ingest.tables.unread import unread_places, unread_warnings
from lifegap.ingest.tables.values import decimal_mark, plain_name, spelled, trimmed

MAX_SMALL_TABLE_ROWS = 2_000_000
MAX_WHOLE_TABLE_BYTES = 2_000_000_000
_MOST_KEPT_BYTES = 500_000_000
_MARK_SAMPLE_CELLS = 50_000
_ADD_IT = "Add or rename the column."


def named_twice(source: Source, name: str) -> InputError:
    cause = f"two columns are named {quoted(name)}"
    return InputError(source, cause, "Remove or rename one of them.")


def is_table(source: Source) -> bool:
    return isinstance(source, Frame) or container_of(source) is not None


def _as_text(column: pa.Array) -> pa.Array:
    """Among cells of text, a number such as 1.234 must not pass for one thousand and more."""
    if not pa.types.is_floating(column.type):
        return trimmed(column)
    return pc.replace_substring_regex(trimmed(column), r"(\.\d{3})$", r"\10")


def concatenated(parts: list[pa.Array]) -> pa.Array:
    """A sheet's column may be all numbers in one batch, and hold text in the next."""
    if len({part.type for part in parts}) > 1:
        parts = list(map(_as_text, parts))
    return pa.concat_arrays(parts)


class Table:
    """The columns of a file that go by the plain `names`, or by what `renames` calls them.

    A file of fixed width needs its `layout`. One that `is_shared` among readers keeps the columns
    that it has parsed, unless they are too large. The `header` is sought, if it is not given.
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
        expected = {plain_name(own) for own in wanted.values()}
        self.source = source
        if layout and isinstance(source, SourceFile):
            self._file: Container = FixedWidth(source, layout)
        else:
            self._file = open_container(source, expected, header)
        self.format, self.labels = self._file.format, self._file.labels
        self._plain = [plain_name(label) for label in self.labels]
        self._kept: dict[tuple[int, ...], list[Part]] | None = {} if is_shared else None
        self._choose(wanted)

    def _choose(self, wanted: Mapping[str, str]) -> None:
        places = {own: place for place, own in reversed(list(enumerate(self._plain)))}
        self._wanted = {name: plain_name(own) for name, own in wanted.items()}
        self._places = {name: places[own] for name, own in self._wanted.items() if own in places}

    def select(self, columns: Mapping[str, str]) -> Self:
        """The same file with other columns: each key stands for the column that it names."""
        other = copy(self)
        other._choose(columns)
        return other

    def at(self, places: Collection[int]) -> Self:
        """The same file with the columns at `places`, each under its place as text."""
        other = self.select({})
        other._places = {str(place): place for place in places}
        return other

    def __contains__(self, name: str) -> bool:
        return name in self._places

    def lacks(self, own: str, remedy: str) -> InputError:
        """The error for a column that is not there."""
        unused = [label for label in self._plain if label not in self._wanted.values()]
        return InputError(
            self.source,
            f"there is no column {quoted(own)}; the columns are "
            + listed(quoted(label) for label in self.labels),
            suggestion(plain_name(own), unused) + remedy,
            self._file.header_place,
        )

    def require(self, names: Sequence[str], remedy: str = _ADD_IT) -> None:
        for name in names:
            if name not in self:
                raise self.lacks(self._wanted[name], remedy)

    def batches(self) -> Iterator[Batch]:
        """The rows, some at a time, so that a table of any length fits in memory."""
        for own in self._wanted.values():
            if self._plain.count(own) > 1:
                raise named_twice(self.source, own)
        labels = {name: self.labels[place].strip() for name, place in self._places.items()}
        value_labels, file = self._value_labels(), self._file
        mark = "." if isinstance(file, FixedWidth) else None
        is_empty = True
        for columns, places in self._parts(tuple(self._places.values())):
            mark, is_empty = mark or self._decimal_mark(columns), False
            named = dict(zip(self._places, columns, strict=True))
            yield Batch(self.source, named, labels, places, file.place_word, mark, value_labels)
        if is_empty:
            raise InputError(self.source, "it has a header but no rows", "Export the table again.")

    def _parts(self, places: tuple[int, ...]) -> Iterator[Part]:
        if self._kept and places in self._kept:
            yield from self._kept[places]
            return
        parts: list[Part] = []
        room = 0 if self._kept is None else _MOST_KEPT_BYTES
        for part in self._file.parts(list(places)):
            room -= sum(column.nbytes for column in part[0])
            parts = [*parts, part] if room > 0 else []
            yield part
        if parts and self._kept is not None:
            self._kept[places] = parts

    def whole(self, most_rows: int = MAX_SMALL_TABLE_ROWS) -> Batch:
        """All the rows of a table that is small by its nature."""
        batches, rows, size = [], 0, 0
        for batch in self.batches():
            batches.append(batch)
            rows += len(batch)
            size += sum(column.nbytes for column in batch.columns.values())
            if rows > most_rows or size > MAX_WHOLE_TABLE_BYTES:
                cause = (
                    f"it has more than the limit of {most_rows:,} rows or "
                    f"{MAX_WHOLE_TABLE_BYTES // 10**9} GB in the columns that are read"
                )
                raise InputError(self.source, cause, "Keep only the rows that the study needs.")
        columns = {n: concatenated([b.columns.pop(n) for b in batches]) for n in self._places}
        places = np.concatenate([batch.places for batch in batches])
        return replace(batches[-1], columns=columns, places=places)

    def unread(
        self, places: Collection[int], most_rows: int = MAX_SMALL_TABLE_ROWS
    ) -> tuple[str, ...]:
        """Warnings of what the columns at `places` hold, which the reader passes over."""
        return unread_warnings(self.at(places).whole(most_rows)) if places else ()

    def record(self, format: str, rows: int) -> FileRead:
        """The record of a small table, with warnings of the telling columns that are not read."""
        labels = {n: own for n, own in enumerate(self.labels) if n not in self._places.values()}
        return FileRead(self.source, format, rows, self.unread(unread_places(labels, self._places)))

    def _value_labels(self) -> dict[str, dict[str, str]]:
        found = {name: self._file.value_labels(place) for name, place in self._places.items()}
        return {
            name: dict(zip(spelled(map(str, own)), map(str, own.values()), strict=True))
            for name, own in found.items()
            if own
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
    """All the rows of a small table whose columns go by plain names, and the record of its file."""
    table = Table(source, [*required, *optional])
    table.require(required, remedy)
    batch = table.whole()
    return batch, table.record(format, len(batch))
