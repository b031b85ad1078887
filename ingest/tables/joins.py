"""Files joined on an id, read as one table."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.values import as_identifier

MAX_JOINED_ROWS = 20_000_000


def ids(batch: Batch, keys: Sequence[str]) -> pa.Array:
    """Return each row's id as text, in which 007 equals 7. It is null if any key is missing."""
    return pc.binary_join_element_wise(*(as_identifier(batch.texts(key)) for key in keys), "/")


class _Side:
    """A file that is held whole, and has each id once."""

    def __init__(self, table: Table, keys: Sequence[str]) -> None:
        rows = table.whole(MAX_JOINED_ROWS)
        row_ids = ids(rows, keys)
        self.index = pd.Index(row_ids.to_numpy(False), dtype=object)
        has_id = row_ids.is_valid().to_numpy(False)
        remedy = "A joined file needs one row per person. Check join_on in the study."
        rows.refuse(self.index.duplicated() & has_id, keys[0], "is a repeated id", remedy)
        self.index, self._positions = self.index[has_id], np.flatnonzero(has_id)
        self.rows = replace(rows, columns={n: c for n, c in rows.columns.items() if n not in keys})
        self.is_used, self.unmatched = np.zeros(len(rows), bool), 0

    def beside(self, batch: Batch, wanted: pa.Array) -> Batch:
        found = self.index.get_indexer(pd.Index(wanted.to_numpy(False), dtype=object))
        positions = np.append(self._positions, 0)[found]
        self.is_used[positions[found >= 0]] = True
        self.unmatched += int((found < 0).sum())
        matched = self.rows.take(pa.array(positions, mask=found < 0))
        return replace(
            batch,
            columns=batch.columns | matched.columns,
            column_names=matched.column_names | batch.column_names,
            value_labels={**matched.value_labels, **batch.value_labels},
            joined={**batch.joined, **dict.fromkeys(matched.columns, matched)},
        )


class Joined:
    """Every row of the first table, with the columns of the others that share its id.

    A column that several of them have is taken from the first.
    """

    def __init__(self, tables: Sequence[Table], on: Sequence[str] = ()) -> None:
        self.tables, self.first = tables, tables[0]
        self._keys = {f"join:{column}": column for column in on} if len(tables) > 1 else {}
        for table in tables:
            table.select(self._keys).require(list(self._keys), "Check join_on in the study.")
        self.column_names = [label for table in tables for label in table.column_names]
        self.rows: dict[Table, int] = {}  # of the tables that were read
        self.warnings: list[str] = []
        self.notes: list[str] = []

    def holder(self, column: str) -> Table:
        return next(table for table in self.tables if column in table.column_names)

    def lacks(self, column: str, remedy: str) -> InputError:
        if others := [table.source.name for table in self.tables[1:]]:
            remedy = f"Nor is it in {listed(others)}. {remedy}"
        return self.first.select({}).lacks(column, remedy)

    def batches(self, columns: Mapping[str, str]) -> Iterator[Batch]:
        left, columns_of = dict(columns), {}
        for table in self.tables:
            offered = table.select(left)
            columns_of[table] = {name: left.pop(name) for name in list(left) if name in offered}
        keys = list(self._keys)
        sides = {
            table: _Side(table.select(columns_of[table] | self._keys), keys)
            for table in self.tables[1:]
            if columns_of[table]
        }
        rows = 0
        for batch in self.first.select(columns_of[self.first] | self._keys).batches():
            rows += len(batch)
            wanted = ids(batch, keys) if sides else None
            for side in sides.values():
                batch = side.beside(batch, wanted)
            yield batch
        self.rows = {self.first: rows} | {table: len(side.rows) for table, side in sides.items()}
        for table, side in sides.items():
            self._check(table, side, rows)

    def _check(self, table: Table, side: _Side, rows: int) -> None:
        first, other = self.first.source.name, table.source.name
        if side.unmatched == rows:
            problem = f"none of its values of {listed(self._keys.values())} is in {first}"
            raise InputError(table.source, problem, "Check that the files belong together.")
        if side.unmatched:
            self.warnings.append(
                f"{side.unmatched:,} of the {rows:,} rows of {first} have no match in {other}."
            )
        if unused := int((~side.is_used).sum()):
            self.notes.append(f"{unused:,} rows of {other} have no match in {first}.")
