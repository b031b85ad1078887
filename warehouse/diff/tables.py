"""Two versions of a table, matched row by row on its key."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import duckdb

from lifegap.results.catalog import Column, Relation
from lifegap.results.database import quote_name, streamed

_HEADLINE = "select risk_set from lifegap.main.risk_sets where is_headline"
_LIMITS_AND_RANGES = ("lower_95", "upper_95", "lowest", "highest")


class Version(NamedTuple):
    """A table as one warehouse has it, and the name by which a query reads it."""

    table: Relation
    sql_name: str


class Move(NamedTuple):
    """In how many rows a column changed, and by how much at most."""

    column: str
    rows: int
    largest: float | None


class Cell(NamedTuple):
    """A value that changed, or the main value of a row that was added or removed."""

    key: dict[str, Any]
    change: str
    column: str | None
    old: Any
    new: Any
    difference: float | None


def _by_importance(columns: list[Column]) -> list[Column]:
    """Return the columns in the order to show them.

    The main estimate comes first. It is the column before `lower_95` or, in a table without that
    column, the first to have limits of its own, such as `years_lost_lower_95`. The other numbers
    follow from right to left, with limits and ranges after the estimates. Text comes last.
    """
    names = [column.name for column in columns]
    estimate = next((name for name in names if f"{name}_lower_95" in names), None)
    if "lower_95" in names[1:]:
        estimate = names[names.index("lower_95") - 1]

    def rank(one: Column) -> tuple[int, ...]:
        is_limit, position = one.name.endswith(_LIMITS_AND_RANGES), names.index(one.name)
        return one.name == estimate, one.is_float, one.is_number, not is_limit, position

    return sorted(columns, key=rank, reverse=True)


class TableDiff:
    """What differs between two versions of a table.

    Rows are matched on the key. If the versions do not have the same key, rows are matched on all
    the columns that they share.
    """

    def __init__(
        self,
        db: duckdb.DuckDBPyConnection,
        name: str,
        old: Version | None,
        new: Version | None,
        tolerance: float,
    ) -> None:
        self._db, self.name, self._tolerance = db, name, tolerance
        self.change = "added" if not old else "removed" if not new else "changed"
        either = old or new
        assert either
        # If one warehouse lacks the table, it is treated as empty, with the other's columns.
        no_rows = Version(either.table, f"(from {either.sql_name} limit 0)")
        (before, old_rows), (after, new_rows) = old or no_rows, new or no_rows
        self.added_columns = [one for one in after.names if one not in before.names]
        self.removed_columns = [one for one in before.names if one not in after.names]
        earlier = {column.name: column for column in before.columns}
        shared = [column for column in after.columns if column.name in earlier]
        has_key = after.key and set(after.key) == set(before.key)
        self.key = after.key if has_key else [column.name for column in shared]
        self._values = _by_importance([one for one in shared if one.name not in self.key])
        self._as_text = {
            one.name
            for one in shared
            if one.type != earlier[one.name].type
            and not (one.is_number and earlier[one.name].is_number)
        }
        on = [f"a.{name} is not distinct from b.{name}" for name in map(quote_name, self.key)]
        self._paired = (
            f"({self._select(shared, old_rows)}) as a full join "
            f"({self._select(shared, new_rows)}) as b on {' and '.join(on) or 'false'}"
        )
        self._count()

    def _select(self, columns: list[Column], rows: str) -> str:
        selected = ["true as is_there_"]
        for column in columns:
            name = quote_name(column.name)
            selected.append(f"{name}{'::varchar' * (column.name in self._as_text)} as {name}")
        return f"select {', '.join(selected)} from {rows}"

    def _difference(self, column: Column) -> str:
        if not column.is_number or column.name in self._as_text:
            return "null::double"
        name, kind = quote_name(column.name), "hugeint" if column.is_integer else "double"
        return f"(b.{name}::{kind} - a.{name}::{kind})"

    def _has_moved(self, column: Column) -> str:
        name, difference = quote_name(column.name), self._difference(column)
        test = f"a.is_there_ and b.is_there_ and a.{name} is distinct from b.{name}"
        if column.is_float and column.name not in self._as_text:
            allowed = f"{self._tolerance!r}::double * greatest(1, abs(a.{name}), abs(b.{name}))"
            test += f" and (isfinite({difference}) and abs({difference}) <= {allowed}) is not true"
        return f"({test})"

    def _count(self) -> None:
        tests = [self._has_moved(column) for column in self._values]
        counted = ["b.is_there_", "a.is_there_ is null", "b.is_there_ is null"]
        counted += [" or ".join(tests) or "false", *tests]
        selected = [f"count(*) filter ({test})" for test in counted]
        selected += [
            f"max(abs({self._difference(column)})) filter ({test})"
            for column, test in zip(self._values, tests, strict=True)
        ]
        (row,) = self._db.execute(f"select {', '.join(selected)} from {self._paired}").fetchall()
        self.rows, self.added, self.removed, self.changed = row[:4]
        counts, largest = row[4 : len(counted)], row[len(counted) :]
        moves = map(Move, (column.name for column in self._values), counts, largest)
        self.moves = [move for move in moves if move.rows]

    @property
    def differs(self) -> bool:
        is_reshaped = self.change != "changed" or self.added_columns or self.removed_columns
        return bool(is_reshaped or self.added or self.removed or self.changed)

    def _cells(
        self, change: str, column: Column | None, where: str, most: int | None
    ) -> Iterator[Cell]:
        keys = [f"coalesce(b.{name}, a.{name})" for name in map(quote_name, self.key)]
        name = column and quote_name(column.name)
        difference = self._difference(column) if column else "null::double"
        values = f"a.{name}, b.{name}" if column else "null, null"
        order = [f"abs({difference}) desc nulls first", *keys]
        if "risk_set" in self.key:
            order.insert(0, f"{keys[self.key.index('risk_set')]} in ({_HEADLINE}) desc")
        if self.name == "estimates":  # its measures differ in size, so show the rows to quote
            order.insert(0, "coalesce(b.is_headline, a.is_headline) desc")
        result = self._db.execute(
            f"""select {", ".join([*keys, values, difference])} from {self._paired} where {where}
                order by {", ".join(order)}
                {f"limit {most}" if most else ""}"""
        )
        for *key, old, new, moved in streamed(result):
            named = dict(zip(self.key, key, strict=True))
            yield Cell(named, change, column.name if column else None, old, new, moved)

    def cells(self, most: int | None, main_only: bool) -> Iterator[Cell]:
        """Yield up to `most` changes of each column, and then of added and of removed rows.

        The headline risk set comes first, and then the largest moves.
        """
        moved = {move.column for move in (self.moves[:1] if main_only else self.moves)}
        for column in self._values:
            if column.name in moved:
                yield from self._cells("changed", column, self._has_moved(column), most)
        main = next(iter(self._values), None)
        if self.added:
            yield from self._cells("added", main, "a.is_there_ is null", most)
        if self.removed:
            yield from self._cells("removed", main, "b.is_there_ is null", most)
