"""Array types, and the passage of matrices into table columns."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


def list_column(matrix: Floats) -> pa.Array:
    """A column whose every value is one row of `matrix`."""
    rows, width = matrix.shape
    return pa.LargeListArray.from_arrays(np.arange(rows + 1) * width, matrix.ravel())


def stacked(parts: Sequence[dict[str, Any]], schema: pa.Schema) -> pa.Table:
    """One table from sets of columns. It keeps its types when there are none."""
    tables = [pa.table(part, schema=schema) for part in parts]
    return pa.concat_tables(tables) if tables else schema.empty_table()
