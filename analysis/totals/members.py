"""Sums over the members of totals."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from lifegap.analysis.arrays import Floats, Integers


class Members:
    """The members of a batch of totals. A member is one part's membership of one total."""

    def __init__(self, table_rows: sparse.csr_array) -> None:
        self.rows: Integers = table_rows.data  # each member's row in the table of members
        self.parts: Integers = table_rows.indices  # each member's part
        self.distinct_parts, self._columns = np.unique(self.parts, return_inverse=True)
        self._first_members = table_rows.indptr

    def sum(self, weights: Floats, values: Floats) -> Floats:
        """Return each total's sum of weight times value, in every draw (totals x draws).

        There is a weight for each member, and a row of `values` for each of `distinct_parts`.
        """
        shape = len(self._first_members) - 1, len(self.distinct_parts)
        matrix = sparse.csr_array((weights, self._columns, self._first_members), shape)
        return np.asarray(matrix @ values)

    def any(self, conditions: np.ndarray) -> np.ndarray:
        """Return whether each total has a member that meets its condition."""
        return np.asarray(np.diff(np.append(0, conditions.cumsum())[self._first_members]) > 0)


class Membership:
    """Which parts make up each total, from a table with a row for each total and part.

    Both kinds of id start at 0. SciPy sorts a total's parts, so its sum is the same in every build.
    """

    def __init__(self, total_ids: Integers, part_ids: Integers) -> None:
        shape = total_ids.max(initial=0) + 1, part_ids.max(initial=0) + 1
        rows = np.arange(len(part_ids))
        self._table_rows = sparse.csr_array((rows, (total_ids, part_ids)), shape)

    def of(self, total_ids: Integers) -> Members:
        return Members(self._table_rows[total_ids])

    def batches(self, total_ids: Integers, members_at_once: int) -> Iterator[Integers]:
        """Split `total_ids` into batches that have about `members_at_once` members each."""
        batch_numbers = np.diff(self._table_rows.indptr)[total_ids].cumsum() // members_at_once
        if len(total_ids):
            yield from np.split(total_ids, np.flatnonzero(np.diff(batch_numbers)) + 1)
