"""Array types, and conversions between matrices and the columns of tables."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import wraps
from typing import Any, ParamSpec

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Rows = dict[str, Any]
P = ParamSpec("P")

# A figure is three columns: an estimate and its limits.
FIGURE_SUFFIXES = ("", "_lower_95", "_upper_95")

_TYPES = {"text": pa.string(), "int": pa.int32(), "bigint": pa.int64()}
_TYPES |= {"double": pa.float64(), "bool": pa.bool_()}


def list_column(matrix: Floats, nan_is_null: bool = False) -> pa.Array:
    """Return a column of lists, with one list for each row of `matrix`."""
    rows, width = matrix.shape
    values = pa.array(matrix.ravel(), from_pandas=nan_is_null)
    return pa.LargeListArray.from_arrays(np.arange(rows + 1) * width, values)


def list_matrix(lists: pa.Array | pa.ChunkedArray) -> Floats:
    """Return a column of equally long lists as a matrix, with a row for each list."""
    values = pc.list_flatten(lists).to_numpy(zero_copy_only=False)
    return np.asarray(values).reshape(len(lists), len(values) // max(len(lists), 1))


def matrices(table: pa.Table, column: str, key: str) -> dict[int, Floats]:
    """Return, for each value of `key`, the lists of `column` as a matrix with a row per draw."""
    table = table.select([key, "draw", column]).sort_by([(key, "ascending"), ("draw", "ascending")])
    ids, firsts, counts = np.unique(table[key].to_numpy(), return_index=True, return_counts=True)
    lists = table[column].combine_chunks()
    return {
        int(id_): list_matrix(lists[first : first + count])
        for id_, first, count in zip(ids, firsts, counts, strict=True)
    }


def by_draw(count: int, draws: int, stream: pa.RecordBatchReader) -> Floats:
    """Return a matrix (ids x draws) from rows of an id, a draw and a value. The ids start at 0.

    DuckDB silently ends a stream when it gets another query. So open the stream last; we count its
    rows in case it was cut short.
    """
    values, read = np.empty((count, draws + 1)), 0
    for batch in stream:
        ids, draw, value = (column.to_numpy(False) for column in batch.columns)
        values[ids, draw] = value
        read += len(batch)
    if read != values.size:
        raise ValueError(f"{read:,} draws were read of {values.size:,}")
    return values


def blocks(rows: pd.DataFrame, keys: Sequence[str], names: Sequence[str]) -> Iterator[list[Any]]:
    """Yield the columns `names`, as arrays, for each value of `keys` in order.

    This is pandas's groupby without a frame for each group, as thousands of frames would be slow.
    """
    if rows.empty:
        return
    groups = rows.groupby(list(keys)).ngroup().to_numpy()
    order = np.argsort(groups, kind="stable")
    columns = [rows[name].to_numpy() for name in names]
    for positions in np.split(order, np.flatnonzero(np.diff(groups[order])) + 1):
        yield [column[positions] for column in columns]


def weighted_sums(values: Floats, groups: Integers, weights: ArrayLike = 1.0) -> Floats:
    """Return the weighted sum of the rows of `values` in each of `groups`, numbered from 0."""
    entries = np.full(len(groups), weights), (groups, np.arange(len(groups)))
    sums = sparse.csr_array(entries) @ values.reshape(len(values), -1)
    return np.asarray(sums).reshape(-1, *values.shape[1:])


def schema(columns: str) -> pa.Schema:
    """Return the schema of columns that are declared as in SQL: "sex text, draws double[]".

    The type `figure` stands for three columns, such as years, years_lower_95 and years_upper_95.
    """
    fields = []
    for name, kind in map(str.split, columns.split(",")):
        if kind == "figure":
            fields += [(name + suffix, pa.float64()) for suffix in FIGURE_SUFFIXES]
        elif kind.endswith("[]"):
            fields.append((name, pa.large_list(_TYPES[kind.removesuffix("[]")])))
        else:
            fields.append((name, _TYPES[kind]))
    return pa.schema(fields)


def _table(rows: Rows, types: pa.Schema) -> pa.Table:
    single = {name for name in types.names if rows[name] is None or np.isscalar(rows[name])}
    length = max((len(rows[name]) for name in types.names if name not in single), default=1)
    repeated = {n: pa.repeat(pa.scalar(rows[n], types.field(n).type), length) for n in single}
    return pa.table(rows | repeated, schema=types)


def stream_of(
    columns: str,
) -> Callable[[Callable[P, Iterable[Rows]]], Callable[P, pa.RecordBatchReader]]:
    """Turn a function that yields batches of rows into one that returns an Arrow stream.

    Each batch is made only when it is read. The stream has the types of `columns` even if it is
    empty. In a batch, a single value such as None stands for every row.
    """
    types = schema(columns)

    def decorate(parts: Callable[P, Iterable[Rows]]) -> Callable[P, pa.RecordBatchReader]:
        @wraps(parts)
        def stream(*given: P.args, **named: P.kwargs) -> pa.RecordBatchReader:
            tables = (_table(rows, types) for rows in parts(*given, **named))
            batches = (batch for table in tables for batch in table.to_batches())
            return pa.RecordBatchReader.from_batches(types, batches)

        return stream

    return decorate


def table_of(columns: str) -> Callable[[Callable[P, Iterable[Rows]]], Callable[P, pa.Table]]:
    """Do as `stream_of` does, but return one table. This suits rows that are few enough to hold."""

    def decorate(parts: Callable[P, Iterable[Rows]]) -> Callable[P, pa.Table]:
        stream = stream_of(columns)(parts)

        @wraps(parts)
        def table(*given: P.args, **named: P.kwargs) -> pa.Table:
            return stream(*given, **named).read_all()

        return table

    return decorate
