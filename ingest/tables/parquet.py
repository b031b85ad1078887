"""Parquet files."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables.container import Container, Part, batch_rows, numbered
from lifegap.ingest.tables.frames import column_of


class Parquet(Container):
    format = "parquet"

    def __init__(self, source: SourceFile, expected: Collection[str]) -> None:
        super().__init__(source, expected)
        # Arrow learns of pandas's periods when it first meets one. Till then, 2016 is read as 46.
        pa.array(pd.Series(dtype="period[Y]"))
        with self._open() as file:
            self.column_names = file.schema_arrow.names

    @contextmanager
    def _open(self) -> Iterator[pq.ParquetFile]:
        with self.source.seekable() as stream:
            try:
                yield pq.ParquetFile(stream, pre_buffer=False, buffer_size=1 << 16)
            except (pa.ArrowException, OSError, UnicodeError) as error:
                raise self.damaged("Parquet", error) from error

    def parts(self, positions: list[int]) -> Iterator[Part]:
        names, before = [self.column_names[position] for position in positions], 0
        with self._open() as file:
            rows = batch_rows(len(positions))
            for part in file.iter_batches(rows, columns=sorted(set(names)), use_threads=False):
                columns = [column_of(part.column(name)) for name in names]
                yield columns, numbered(before, len(part))
                before += len(part)
