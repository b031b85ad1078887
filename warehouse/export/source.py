"""The tables to export, in types that every destination has, and with labels if asked."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import duckdb

from lifegap.building.provenance.writing import insert
from lifegap.messages import Progress
from lifegap.results import catalog
from lifegap.results.catalog import DICTIONARY, Column, Relation
from lifegap.results.database import quote_literal, quote_name

PLAIN_TYPES = (
    "BOOLEAN", "SMALLINT", "INTEGER", "BIGINT", "FLOAT", "DOUBLE", "VARCHAR", "DATE", "TIMESTAMP",
)  # fmt: skip
_POPULATIONS = "select value, label from labels where column_name = 'population'"
_RISK_SETS = "select value, label from labels where column_name = 'risk_set'"
_SURVEYS = f"select survey_id, label from surveys join ({_POPULATIONS}) on population = value"
# For a column of codes: the column of labels that it gets, and a query of each code's label.
_LABELS = {
    "population": ("population_label", _POPULATIONS),
    "survey_id": ("population_label", _SURVEYS),
    "reference_survey_id": ("reference_population_label", _SURVEYS),
    "risk_set": ("risk_set_label", _RISK_SETS),
}
# A row of `estimates` may be of a region, which has no survey.
_LABELS_OF_ESTIMATES = {
    "place": ("place_label", "select place, name from places"),
    "risk_set": _LABELS["risk_set"],
    "measure": ("measure_label", "select measure, label from measures"),
}

# Gives the SQL for a column's values from the SQL that it has so far.
Conversion = Callable[[Column, str], str]


def as_it_is(column: Column, sql: str) -> str:
    return sql


def lists_as_json(column: Column, sql: str) -> str:
    return f"to_json({sql})::varchar" if column.is_list else sql


class Source:
    """The tables of a warehouse as they are exported.

    `tables` are all of them, and `chosen` are those to write, with the dictionary first.
    """

    def __init__(
        self,
        db: duckdb.DuckDBPyConnection,
        names: Sequence[str],
        excluded: Sequence[str],
        with_labels: bool,
        progress: Progress,
        skips_empty: bool = False,
    ) -> None:
        self.db, self._progress = db, progress
        self._sql: dict[tuple[str, str], str] = {}
        found = catalog.describe(db)
        known = [table.name for table in found]
        catalog.check_names(names, known, "--table")
        catalog.check_names(excluded, known, "--exclude")
        self.tables = [self._with_plain_types(table) for table in found]
        if with_labels:
            self.tables = [self._labelled(table) for table in self.tables]
        wanted = {*(names or known)} - {*excluded} | {DICTIONARY}
        chosen = (table for table in self.tables if table.name in wanted)
        chosen = (table for table in chosen if not skips_empty or self.holds(table, "true"))
        self.chosen = sorted(chosen, key=lambda table: table.name != DICTIONARY)
        # It hides the stored dictionary, which knows nothing of labels and changed types.
        db.execute(f"create or replace temp table {DICTIONARY} as from {DICTIONARY} limit 0")
        insert(db, DICTIONARY, catalog.dictionary(self.tables))

    def _plain_type(self, table: Relation, column: Column) -> str:
        element = column.type.partition("[")[0]
        if element in PLAIN_TYPES or element.startswith("DECIMAL"):
            return element + "[]" * column.type.count("[")
        if not column.is_integer:
            return "VARCHAR"
        # A sum of integers is a HUGEINT, which Parquet would take for a double.
        name = quote_name(column.name)
        is_huge = self.holds(table, f"try_cast({name} as bigint) is null and {name} is not null")
        return "DECIMAL(38,0)" if is_huge else "BIGINT"

    def _with_plain_types(self, table: Relation) -> Relation:
        columns = [replace(one, type=self._plain_type(table, one)) for one in table.columns]
        for column in columns:
            self._sql[table.name, column.name] = (
                f"exported.{quote_name(column.name)}::{column.type}"
            )
        return replace(table, columns=tuple(columns))

    def _labelled(self, table: Relation) -> Relation:
        added: dict[str, Column] = {}
        labels = _LABELS_OF_ESTIMATES if table.name == "estimates" else _LABELS
        for code, (name, pairs) in labels.items():
            if code not in table.names or name in (*table.names, *added):
                continue
            self._sql[table.name, name] = self._looked_up(pairs, f"exported.{code}::varchar")
            words = f"the population of `{code}`" if pairs == _SURVEYS else f"`{code}`"
            added[name] = Column(name, "VARCHAR", f"A readable name for {words}.")
        return replace(table, columns=(*table.columns, *added.values()))

    def _looked_up(self, pairs: str, sql: str) -> str:
        """Return a CASE that looks `sql` up in the query `pairs`. A join would reorder the rows."""
        cases = "".join(
            f" when {quote_literal(code)} then {quote_literal(text)}"
            for code, text in self.db.execute(pairs).fetchall()
            if text is not None
        )
        return f"(case {sql}{cases} end)" if cases else "null::varchar"

    def holds(self, table: Relation, condition: str) -> bool:
        query = f"select 1 from {quote_name(table.name)} where {condition} limit 1"
        return bool(self.db.execute(query).fetchall())

    def query(self, table: Relation, convert: Conversion = as_it_is) -> str:
        selected = (
            f"{convert(column, self._sql[table.name, column.name])} as {quote_name(column.name)}"
            for column in table.columns
        )
        return f"select {', '.join(selected)} from {quote_name(table.name)} as exported"

    def batches(self, table: Relation, convert: Conversion) -> Iterator[list[tuple[Any, ...]]]:
        result = self.db.execute(self.query(table, convert))
        while batch := result.fetchmany(10_000):
            yield batch

    def each(self) -> Iterator[Relation]:
        """Yield the chosen tables, and show the progress."""
        for done, table in enumerate(self.chosen):
            self._progress("Exporting", table.name, done / len(self.chosen))
            yield table
