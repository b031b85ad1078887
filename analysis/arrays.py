"""Array types, and the passage of matrices into table columns."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import wraps
from typing import Any, ParamSpec

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Rows = dict[str, Any]
P = ParamSpec("P")

_TYPES = {"text": pa.string(), "int": pa.int32(), "bigint": pa.int64()}
_TYPES |= {"double": pa.float64(), "bool": pa.bool_()}


def list_column(matrix: Floats, nan_is_null: bool = False) -> pa.Array:
    """A column whose every value is one row of `matrix`."""
    rows, width = matrix.shape
    values = pa.array(matrix.ravel(), from_pandas=nan_is_null)
    return pa.LargeListArray.from_arrays(np.arange(rows + 1) * width, values)


def matrices(rows: pa.Table, column: str, key: str) -> dict[int, Floats]:
    """For each value of `key`, the lists of `column` as a matrix with a row per draw."""
    rows = rows.sort_by([(key, "ascending"), ("draw", "ascending")])
    ids, firsts, counts = np.unique(rows[key].to_numpy(), return_index=True, return_counts=True)
    lists = rows[column].combine_chunks()
    return {
        int(id_): lists[first : first + count].flatten().to_numpy().reshape(count, -1)
        for id_, first, count in zip(ids, firsts, counts, strict=True)
    }


def by_draw(count: int, draws: int, rows: pa.RecordBatchReader) -> Floats:
    """A matrix of `count` ids, from 0, by draws. `rows` have an id, a draw and a value.

    DuckDB ends such a stream in silence at its next query, so it is opened last, and counted.
    """
    values, read = np.empty((count, draws + 1)), 0
    for batch in rows:
        ids, draw, value = (column.to_numpy(False) for column in batch.columns)
        values[ids, draw], read = value, read + len(batch)
    if read != values.size:
        raise ValueError(f"{read:,} draws were read of {values.size:,}")
    return values


def blocks(rows: pd.DataFrame, keys: Sequence[str], names: Sequence[str]) -> Iterator[list[Any]]:
    """The columns `names` for each value of `keys`, in order. Thousands of frames would be slow."""
    numbers = rows.groupby(list(keys)).ngroup().to_numpy()
    order = np.argsort(numbers, kind="stable")
    columns = [rows[name].to_numpy() for name in names]
    for own in np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1) if len(rows) else ():
        yield [column[own] for column in columns]


def weighted_sums(values: Floats, places: Integers, weights: ArrayLike = 1.0) -> Floats:
    """The sum of the rows of `values`, each times its weight, for each of `places` from 0."""
    entries = np.full(len(places), weights), (places, np.arange(len(places)))
    sums = sparse.csr_array(entries) @ values.reshape(len(values), -1)
    return np.asarray(sums).reshape(-1, *values.shape[1:])


def schema(columns: str) -> pa.Schema:
    """From columns as SQL declares them: "sex text, age int, draws double[]"."""
    return pa.schema(
        (name, pa.large_list(_TYPES[kind[:-2]]) if kind.endswith("[]") else _TYPES[kind])
        for name, kind in map(str.split, columns.split(","))
    )


def _part(rows: Rows, types: pa.Schema) -> pa.Table:
    single = {name for name in types.names if rows[name] is None or np.isscalar(rows[name])}
    length = max((len(rows[name]) for name in types.names if name not in single), default=1)
    repeated = {n: pa.repeat(pa.scalar(rows[n], types.field(n).type), length) for n in single}
    return pa.table(rows | repeated, schema=types)


def stream_of(
    columns: str,
) -> Callable[[Callable[P, Iterable[Rows]]], Callable[P, pa.RecordBatchReader]]:
    """Makes one stream of the parts that a function yields, each made only when it is read.

    It keeps its types when there are none. In a part, a single value, such as None, stands for
    every row.
    """
    types = schema(columns)

    def decorate(parts: Callable[P, Iterable[Rows]]) -> Callable[P, pa.RecordBatchReader]:
        @wraps(parts)
        def stream(*given: P.args, **named: P.kwargs) -> pa.RecordBatchReader:
            tables = (_part(rows, types) for rows in parts(*given, **named))
            batches = (batch for table in tables for batch in table.to_batches())
            return pa.RecordBatchReader.from_batches(types, batches)

        return stream

    return decorate


def table_of(columns: str) -> Callable[[Callable[P, Iterable[Rows]]], Callable[P, pa.Table]]:
    """As `stream_of`, for rows that are few enough to hold as one table."""

    def decorate(parts: Callable[P, Iterable[Rows]]) -> Callable[P, pa.Table]:
        stream = stream_of(columns)(parts)

        @wraps(parts)
        def table(*given: P.args, **named: P.kwargs) -> pa.Table:
            return stream(*given, **named).read_all()

        return table

    return decorate
