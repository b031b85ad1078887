"""Rows that lie in no file: a data frame, or what a database or a cluster answers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Self, TypeAlias

import pyarrow as pa

from lifegap.ingest.files.source import SourceFile


@dataclass(frozen=True, eq=False)
class Frame:
    """`batches` starts afresh each time it is called. `place` stands in messages."""

    place: str
    schema: pa.Schema
    batches: Callable[[], Iterable[pa.RecordBatch]]

    @classmethod
    def of(cls, place: str, rows: object) -> Self:
        """From a frame of pandas or Polars, or anything else that Arrow can take."""
        table = pa.table(rows)
        return cls(place, table.schema, table.to_batches)

    @property
    def name(self) -> str:
        return PurePosixPath(self.place).name

    @property
    def sha256(self) -> None:
        """Its rows may never pass through here, so it has no checksum."""

    def __str__(self) -> str:
        return self.place


Source: TypeAlias = SourceFile | Frame
