"""One way to read a table by column name, whether it is delimited text or Parquet."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from lifegap.ingest import cells, delimited
from lifegap.ingest.batch import Batch
from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.files import SourceFile
from lifegap.ingest.text import PARQUET_MAGIC, not_data, wrong_content

MAX_SMALL_TABLE_ROWS = 2_000_000
_PARQUET_BATCH_ROWS = 250_000
_MARK_SAMPLE_ROWS = 5_000


def is_table(source: SourceFile) -> bool:
    head = source.head()
    return head.startswith(PARQUET_MAGIC) or not_data(head) is None


class Table:
    """The columns of a file that go by the plain `names`, or by what `renames` calls them."""

    def __init__(
        self, source: SourceFile, names: Collection[str], renames: Mapping[str, str] | None = None
    ) -> None:
        if not is_table(source):
            raise wrong_content(source, "a table in CSV or Parquet", "Save the table as CSV.")
        self.source = source
        self._wanted = {name: cells.plain_name((renames or {}).get(name, name)) for name in names}
        self._header = None
        if source.head(4) == PARQUET_MAGIC:
            self.format = "parquet"
            with source.open() as stream:
                self.labels: list[str] = self._parquet(stream).schema_arrow.names
        else:
            self.format = "csv"
            self._header = delimited.find_header(source, set(self._wanted.values()))
            self.labels = self._header.names
        self._plain = [cells.plain_name(label) for label in self.labels]
        self._places = {
            name: self._plain.index(own) for name, own in self._wanted.items() if own in self._plain
        }

    def __contains__(self, name: str) -> bool:
        return name in self._places

    def require(self, names: Sequence[str], remedy: str = "Add or rename the column.") -> None:
        for name in names:
            if name not in self:
                own = self._wanted[name]
                unused = [label for label in self._plain if label not in self._wanted.values()]
                raise InputError(
                    self.source,
                    f"there is no column {quoted(own)}; the columns are "
                    + listed(quoted(label) for label in self.labels),
                    suggestion(own, unused) + remedy,
                    f"line {self._header.line}" if self._header else None,
                )

    def batches(self) -> Iterator[Batch]:
        """The rows, some at a time, so that a table of any length fits in memory."""
        for name in self._places:
            if self._plain.count(self._wanted[name]) > 1:
                cause = f"two columns are named {quoted(self._wanted[name])}"
                raise InputError(self.source, cause, "Remove or rename one of them.")
        is_empty = True
        for batch in self._text_batches(self._header) if self._header else self._parquet_batches():
            is_empty = False
            yield batch
        if is_empty:
            raise InputError(self.source, "it has a header but no rows", "Export the table again.")

    def whole(self) -> Batch:
        """All the rows of a table that is small by its nature."""
        batches, rows = [], 0
        for batch in self.batches():
            batches.append(batch)
            rows += len(batch)
            if rows > MAX_SMALL_TABLE_ROWS:
                cause = f"it has more than the limit of {MAX_SMALL_TABLE_ROWS:,} rows"
                raise InputError(self.source, cause, "Keep only the rows that the study needs.")
        columns = {n: pa.concat_arrays([b.columns[n] for b in batches]) for n in self._places}
        places = np.concatenate([batch.places for batch in batches])
        return replace(batches[0], columns=columns, places=places)

    def _labels(self) -> dict[str, str]:
        return {name: self.labels[place].strip() for name, place in self._places.items()}

    def _text_batches(self, header: delimited.Header) -> Iterator[Batch]:
        mark = None
        for columns, lines in delimited.read_batches(
            self.source, header, list(self._places.values())
        ):
            if mark is None:
                sample = pa.concat_arrays([column[:_MARK_SAMPLE_ROWS] for column in columns])
                mark = cells.decimal_mark(cells.trimmed(sample))
            named = dict(zip(self._places, columns, strict=True))
            yield Batch(
                self.source, named, self._labels(), lines, "line", mark, header.separator == ";"
            )

    def _parquet(self, stream: object) -> pq.ParquetFile:
        try:
            return pq.ParquetFile(stream, pre_buffer=False)
        except pa.ArrowException as error:
            raise self._damaged(error) from error

    def _damaged(self, error: Exception) -> InputError:
        cause = f"this Parquet file is damaged or cut off ({error})"
        return InputError(self.source, cause, "Get a new copy.")

    def _parquet_batches(self) -> Iterator[Batch]:
        own = {name: self.labels[place] for name, place in self._places.items()}
        before = 0
        with self.source.open() as stream:
            parts = self._parquet(stream).iter_batches(
                _PARQUET_BATCH_ROWS, columns=sorted(set(own.values())), use_threads=False
            )
            try:
                for part in parts:
                    rows = np.arange(before + 1, before + 1 + len(part))
                    before += len(part)
                    columns = {name: part.column(label) for name, label in own.items()}
                    yield Batch(self.source, columns, self._labels(), rows, "row", None)
            except pa.ArrowException as error:
                raise self._damaged(error) from error
