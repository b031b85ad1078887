"""Rows that lie in no file: a data frame, or what a database or a cluster answers."""

import hashlib
import sys
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from lifegap.ingest.files.source import SourceFile

if TYPE_CHECKING:  # a build with nothing to do comes here too, and must be quick
    import pyarrow as pa


def _from_decimals(column: "pa.Array") -> "pa.Array":
    """Return decimals as floats or, if a float would round any, as text: they may be codes."""
    import pyarrow as pa
    import pyarrow.compute as pc

    texts = column.cast(pa.string())
    if column.type.precision > sys.float_info.dig:
        # How many zeros follow the point depends on the other values of the batch.
        texts = pc.replace_substring_regex(texts, r"(\.\d*[1-9])0+$|\.0+$", r"\1")
        digits = pc.replace_substring_regex(texts, r"^[-0.]+|\.|E.*", "")
        if pc.max(pc.utf8_length(digits)).as_py() > sys.float_info.dig:
            return pc.replace_substring_regex(texts, "^0E.*", "0")
    return texts.cast(pa.float64())


def column_of(values: Collection[Any]) -> "pa.Array":
    """Return values as an Arrow column. Values of mixed types become text, as in a file."""
    import pandas as pd
    import pyarrow as pa

    try:
        column = pa.array(values, from_pandas=True)
    except (pa.ArrowException, TypeError, OverflowError):
        return pa.array(
            [None if pd.isna(value) is True else str(value) for value in values], pa.string()
        )
    if pa.types.is_decimal(column.type):
        return _from_decimals(column)
    return column.cast(pa.string()) if pa.types.is_null(column.type) else column


def checksum(batches: Iterable["pa.RecordBatch"]) -> str:
    """Return a checksum of the column names and the rows, whatever the order of the rows."""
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
    """Rows that `batches` yields afresh on each call. Messages name them by `location`."""

    location: str
    schema: "pa.Schema"
    batches: Callable[[], Iterable["pa.RecordBatch"]]
    sha256: str | None = None  # None if its rows never pass through here

    @classmethod
    def of(cls, location: str, rows: Any) -> Self:
        """Return a Frame of a pandas or Polars frame, or of anything else that Arrow can take."""
        import pandas as pd
        import pyarrow as pa

        if isinstance(rows, pd.DataFrame):
            rows = rows.reset_index(drop=not set(rows.index.names).isdisjoint([None, *rows]))
            rows = pa.table([column_of(column) for _, column in rows.items()], list(map(str, rows)))
        table = pa.table(rows)
        return cls(location, table.schema, table.to_batches, checksum(table.to_batches()))

    @property
    def name(self) -> str:
        """Return the name to show. For a path on a cluster, that is its last part."""
        return self.location if self.sha256 else PurePosixPath(self.location).name

    def __str__(self) -> str:
        return self.location


Source: TypeAlias = SourceFile | Frame
