"""Array types, and the passage of matrices into table columns."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any, ParamSpec

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Rows = dict[str, Any]
P = ParamSpec("P")

_TYPES = {"text": pa.string(), "int": pa.int32(), "bigint": pa.int64()}
_TYPES |= {"double": pa.float64(), "bool": pa.bool_()}


def list_column(matrix: Floats) -> pa.Array:
    """A column whose every value is one row of `matrix`."""
    rows, width = matrix.shape
    return pa.LargeListArray.from_arrays(np.arange(rows + 1) * width, matrix.ravel())


def matrices(rows: pa.Table, column: str, key: str) -> dict[int, Floats]:
    """For each value of `key`, the lists of `column` as a matrix with a row per draw."""
    rows = rows.sort_by([(key, "ascending"), ("draw", "ascending")])
    ids, firsts, counts = np.unique(rows[key].to_numpy(), return_index=True, return_counts=True)
    lists = rows[column].combine_chunks()
    return {
        int(id_): lists[first : first + count].flatten().to_numpy().reshape(count, -1)
        for id_, first, count in zip(ids, firsts, counts, strict=True)
    }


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


def table_of(columns: str) -> Callable[[Callable[P, Iterable[Rows]]], Callable[P, pa.Table]]:
    """Makes one table of the parts that a function yields. It keeps its types when there are none.

    In a part, a single value, such as None, stands for every row.
    """
    types = schema(columns)

    def decorate(parts: Callable[P, Iterable[Rows]]) -> Callable[P, pa.Table]:
        @wraps(parts)
        def table(*given: P.args, **named: P.kwargs) -> pa.Table:
            tables = [_part(rows, types) for rows in parts(*given, **named)]
            return pa.concat_tables(tables) if tables else types.empty_table()

        return table

    return decorate
