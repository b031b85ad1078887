"""Rows that lie in no file: a data frame, or what a database or a cluster answers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Self, TypeAlias

import pyarrow as pa

from lifegap.ingest.files.source import SourceFile


@dataclass(frozen=True, eq=False)
class Frame:
    """`batches` starts afresh each time it is called. `name` stands in messages."""

    name: str
    schema: pa.Schema
    batches: Callable[[], Iterable[pa.RecordBatch]] = tuple

    @classmethod
    def of(cls, name: str, rows: object) -> Self:
        """From a frame of pandas or Polars, or anything else that Arrow can take."""
        table = pa.table(rows)
        return cls(name, table.schema, table.to_batches)

    @property
    def sha256(self) -> None:
        """Its rows may never pass through here, so it has no checksum."""

    def __str__(self) -> str:
        return self.name


Source: TypeAlias = SourceFile | Frame
