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


def schema(columns: str) -> pa.Schema:
    """From columns as SQL declares them: "sex text, age int, draws double[]"."""
    return pa.schema(
        (name, pa.large_list(_TYPES[kind[:-2]]) if kind.endswith("[]") else _TYPES[kind])
        for name, kind in map(str.split, columns.split(","))
    )


def _filled(part: Rows, names: list[str]) -> Rows:
    is_one = {name: part.get(name) is None or np.isscalar(part[name]) for name in names}
    length = max((len(part[name]) for name in names if not is_one[name]), default=1)
    return {name: [part.get(name)] * length if is_one[name] else part[name] for name in names}


def table_of(columns: str) -> Callable[[Callable[P, Iterable[Rows]]], Callable[P, pa.Table]]:
    """Makes one table of the parts that a function yields. It keeps its types when there are none.

    In a part, a single value stands for every row, and a column that is left out is null.
    """
    types = schema(columns)

    def decorate(parts: Callable[P, Iterable[Rows]]) -> Callable[P, pa.Table]:
        @wraps(parts)
        def table(*given: P.args, **named: P.kwargs) -> pa.Table:
            tables = (
                pa.table(_filled(own, types.names), schema=types) for own in parts(*given, **named)
            )
            return pa.concat_tables([*tables] or [types.empty_table()])

        return table

    return decorate
