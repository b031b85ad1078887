"""Rows that lie in no file: a data frame, or what a database or a cluster answers."""

import hashlib
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from lifegap.ingest.files.source import SourceFile

if TYPE_CHECKING:  # a build with nothing to do comes here too, and must be quick
    import pyarrow as pa


def column_of(values: Collection[Any]) -> "pa.Array":
    """What Arrow has no one type for is text, as it would be in a file."""
    import pandas as pd
    import pyarrow as pa

    try:
        column = pa.array(values, from_pandas=True)
    except (pa.ArrowException, TypeError, OverflowError):
        return pa.array([None if pd.isna(own) is True else str(own) for own in values], pa.string())
    if pa.types.is_decimal(column.type):
        return column.cast(pa.string()).cast(pa.float64())
    return column.cast(pa.string()) if pa.types.is_null(column.type) else column


def checksum(batches: Iterable["pa.RecordBatch"]) -> str:
    """Of the columns' names and the rows, in whatever order those come."""
    import pandas as pd
    import pyarrow as pa

    def texts(column: pa.Array) -> Any:
        try:
            return column.cast(pa.string()).to_pandas()
        except pa.ArrowException:  # lists, or bytes that are no text
            return list(map(str, column))

    total, names = 0, []
    for batch in batches:
        names, rows = batch.schema.names, pd.DataFrame(dict(enumerate(map(texts, batch.columns))))
        total = (total + int(pd.util.hash_pandas_object(rows, index=False).sum())) % 2**64
    return hashlib.sha256(f"{names} {total}".encode()).hexdigest()


@dataclass(frozen=True, eq=False)
class Frame:
    """`batches` starts afresh each time it is called. `place` stands in messages."""

    place: str
    schema: "pa.Schema"
    batches: Callable[[], Iterable["pa.RecordBatch"]]
    sha256: str | None = None  # None if its rows never pass through here

    @classmethod
    def of(cls, place: str, rows: Any) -> Self:
        """From a frame of pandas or Polars, or anything else that Arrow can take."""
        import pandas as pd
        import pyarrow as pa

        if isinstance(rows, pd.DataFrame):
            rows = rows.reset_index(drop=not set(rows.index.names).isdisjoint([None, *rows]))
            rows = pa.table([column_of(own) for _, own in rows.items()], list(map(str, rows)))
        table = pa.table(rows)
        return cls(place, table.schema, table.to_batches, checksum(table.to_batches()))

    @property
    def name(self) -> str:
        """Of a path on a cluster, only the end."""
        return self.place if self.sha256 else PurePosixPath(self.place).name

    def __str__(self) -> str:
        return self.place


Source: TypeAlias = SourceFile | Frame
