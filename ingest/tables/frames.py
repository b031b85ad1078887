"""Rows that are not in a file: a data frame, or the result of a query on a database or cluster."""

import hashlib
import re
import sys
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Number
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from lifegap.ingest.files.description import Description
from lifegap.ingest.files.source import SourceFile

if TYPE_CHECKING:  # a build with nothing to do comes here too, and must be quick
    import pyarrow as pa


def with_fourth_place(numbers: "pa.Array") -> "pa.Array":
    """Return the texts of numbers with 1.234 written 1.2340, so that it cannot pass for 1,234."""
    import pyarrow.compute as pc

    return pc.replace_substring_regex(numbers, r"(\.\d{3})$", r"\10")


def _from_decimals(column: "pa.Array") -> "pa.Array":
    """Return decimals as floats or, if a float would round any, as text: they may be codes."""
    import pyarrow as pa
    import pyarrow.compute as pc

    texts = column.cast(pa.string())
    if column.type.precision > sys.float_info.dig:
        # How many zeros follow the point depends on the other values of the batch.
        texts = pc.replace_substring_regex(texts, r"(\.\d*[1-9])0+$|\.0+$", r"\1")
        digits = pc.replace_substring_regex(texts, r"^[-0.]+|\.|E.*", "")
        if (pc.max(pc.utf8_length(digits)).as_py() or 0) > sys.float_info.dig:
            return with_fourth_place(pc.replace_substring_regex(texts, "^0E.*", "0"))
    return texts.cast(pa.float64())


def _written(values: Iterable[Any]) -> "pa.Array":
    """Return values of any types as text, as a file would hold them."""
    import pandas as pd
    import pyarrow as pa
    import pyarrow.compute as pc

    def text(value: Any) -> str | None:
        if isinstance(value, pd.Period) and not value.freqstr.startswith(("Y", "A")):
            return str(value.strftime("%YM%m"))  # 2001-03 would be read as three years
        return None if pd.isna(value) is True else str(value)

    values = list(values)
    texts = pa.array(map(text, values), pa.string())
    is_number = pa.array([isinstance(value, Number) for value in values], pa.bool_())
    return pc.if_else(is_number, with_fourth_place(texts), texts)


def column_of(values: Collection[Any]) -> "pa.Array":
    """Return a column of any frame, file or database as plain numbers, flags, dates or text."""
    import pyarrow as pa

    try:
        is_arrow = isinstance(values, pa.Array | pa.ChunkedArray)
        column: pa.Array = values if is_arrow else pa.array(values, from_pandas=True)
    except (pa.ArrowException, TypeError, ValueError, OverflowError):
        return _written(values)
    if pa.types.is_dictionary(kind := column.type) and isinstance(column, pa.ChunkedArray):
        return pa.concat_arrays(list(map(column_of, column.chunks or [pa.array([], kind)])))
    column = column.combine_chunks() if isinstance(column, pa.ChunkedArray) else column
    if pa.types.is_dictionary(kind):
        return column_of(column.dictionary).take(column.indices)
    if pa.types.is_decimal(kind):
        return _from_decimals(column)
    if str(kind) in ("null", "large_string", "string_view"):
        return column.cast(pa.string())
    if pa.types.is_primitive(kind) or kind == pa.string():
        return column.cast(pa.float32()) if kind == pa.float16() else column
    is_of_pandas = getattr(kind, "extension_name", "").startswith("pandas")  # periods and intervals
    return _written(column.to_pandas() if is_of_pandas else column.to_pylist())


def _columns_of(rows: Any) -> Iterator[tuple[str, Any]]:
    """Yield a frame's columns by name. Two levels of headings are joined, as in "deaths male"."""
    import pandas as pd
    import pyarrow as pa

    if isinstance(rows, pd.DataFrame):
        names = [
            " ".join(_written(name if isinstance(name, tuple) else [name]).drop_null().to_pylist())
            for name in rows
        ]
        rows = rows.set_axis([name.strip() for name in names], axis=1)
        yield from rows.reset_index(
            drop=not set(rows.index.names).isdisjoint([None, *rows])
        ).items()
    elif hasattr(rows, "get_columns"):  # Polars, some of whose types Arrow does not know
        for column in rows.get_columns():
            is_foreign = re.search("Object|Int128", str(column.dtype))
            yield column.name, column.to_list() if is_foreign else column.to_arrow()
    else:
        table = pa.table(rows)
        yield from zip(table.column_names, table.columns, strict=True)


def _order_of(values: Any) -> list[str]:
    """Return the levels of an ordered categorical as text, and none for any other column."""
    import pyarrow as pa

    if getattr(getattr(values, "dtype", None), "ordered", False):
        levels = values.cat.categories
    elif getattr(getattr(values, "type", None), "ordered", False) and len(values):
        levels = getattr(values, "chunks", [values])[0].dictionary
    else:
        return []
    return list(column_of(levels).cast(pa.string()).to_pylist())


def checksum(batches: Iterable["pa.RecordBatch"]) -> str:
    """Return a checksum of the column names and the rows, whatever the order of the rows."""
    import pandas as pd
    import pyarrow as pa

    total, names = 0, []
    for batch in batches:
        texts = (column.cast(pa.string()).to_pandas() for column in batch.columns)
        names, rows = batch.schema.names, pd.DataFrame(dict(enumerate(texts)))
        total = (total + int(pd.util.hash_pandas_object(rows, index=False).sum())) % 2**64
    return hashlib.sha256(f"{names} {total}".encode()).hexdigest()


@dataclass(frozen=True, eq=False)
class Frame:
    """Rows that `batches` yields afresh on each call. Messages name them by `location`."""

    location: str
    schema: "pa.Schema"
    batches: Callable[[], Iterable["pa.RecordBatch"]]
    sha256: str | None = None  # None if its rows never pass through here
    orders: Mapping[str, Sequence[str]] = field(default_factory=dict)  # of ordered categoricals
    description: Description = field(default_factory=Description)

    @classmethod
    def of(cls, location: str, rows: Any) -> Self:
        """Return a Frame of a pandas or Polars frame, or of anything else that Arrow can take."""
        import pyarrow as pa

        named = list(_columns_of(rows))
        table = pa.table([column_of(values) for _, values in named], [name for name, _ in named])
        orders = {name: order for name, values in named if (order := _order_of(values))}
        return cls(location, table.schema, table.to_batches, checksum(table.to_batches()), orders)

    @property
    def name(self) -> str:
        """Return the name to show. For a path on a cluster, that is its last part."""
        return self.location if self.sha256 else PurePosixPath(self.location).name

    def __str__(self) -> str:
        return self.location


Source: TypeAlias = SourceFile | Frame
