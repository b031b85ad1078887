"""Showing an older warehouse as a current one, without changing its file.

The marts' YAML says which tables and columns a current warehouse has, and describes them. Whatever
the file lacks is added by a view that hides the stored table, if there is one. upgrade.sql derives
the values. A table that it does not derive is empty, and such a column is NULL.
"""

import csv
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import duckdb

from lifegap import shipped
from lifegap.ingest.populations import KNOWN_CODES, country_of, is_whole_country
from lifegap.messages import log
from lifegap.models import PROJECT_DIR
from lifegap.results import catalog
from lifegap.results.catalog import DICTIONARY, Column, Relation
from lifegap.results.database import quote_literal, quote_name

# These are small and are read often, so they are made once, as tables.
_COPIED = ("surveys", "samples", "risk_sets", "measures", "marks", DICTIONARY)
_DOC_BLOCK = re.compile(r"{% docs (\w+) %}(.*?){% enddocs %}", re.DOTALL)
_DOC_CALL = re.compile(r"""{{ doc\(["'](\w+)["']\) }}""")
_PIECE = re.compile(r"^-- (table|column|rows|macro) (\S+|\w+\(.*\))$", re.MULTILINE)


def _current_tables() -> dict[str, Relation]:
    """Return each table of a current warehouse, as its YAML declares it."""
    models = PROJECT_DIR / "models"
    pages = "".join(page.read_text("utf-8") for page in models.rglob("*.md"))
    docs = dict(_DOC_BLOCK.findall(pages))

    def description(entry: dict[str, Any]) -> str:
        return _DOC_CALL.sub(lambda call: docs[call[1]].strip(), entry["description"])

    tables = {}
    for file in (*(models / "marts").rglob("*.yml"), catalog.RECORD_TABLES):
        for model in catalog.models_in(file):
            tests = (test["unique_key"] for test in model["data_tests"] if "unique_key" in test)
            key = catalog.key_of(next(tests)["arguments"])
            columns = tuple(
                Column(one["name"], one["data_type"].upper(), description(one), one["name"] in key)
                for one in model["columns"]
            )
            tables[model["name"]] = Relation(model["name"], description(model), columns)
    return tables


def _pieces() -> dict[tuple[str, str], str]:
    """Return the SQL of each piece of upgrade.sql, by its kind and name."""
    _, *parts = _PIECE.split(Path(__file__).with_suffix(".sql").read_text("utf-8"))
    return dict(zip(zip(parts[::3], parts[1::3], strict=True), parts[2::3], strict=True))


def _values(names: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    """Return a subquery that holds `rows` as text, with NULL for None."""

    def literal(value: object) -> str:
        return "null::varchar" if value is None else quote_literal(value)

    listed = ", ".join(f"({', '.join(map(literal, row))})" for row in rows)
    return f"(from (values {listed}) as listed ({', '.join(map(quote_name, names))}))"


def _shipped_rows() -> dict[str, str]:
    """Return the subqueries by which upgrade.sql reads what ships with lifegap."""
    countries = [
        (code, country_of(code) if is_whole_country(code) else None) for code in KNOWN_CODES
    ]
    subqueries = {"hmd_populations": _values(["population", "iso_code"], countries)}
    for file in (shipped.MEASURES, shipped.MARKS, shipped.RISK_SETS):
        header, *rows = csv.reader(file.read_text("utf-8").splitlines())
        subqueries[f"shipped_{file.stem}"] = _values(
            header, ([text or None for text in row] for row in rows)
        )
    return subqueries


class _Upgrade:
    """The views in the database `into` that complete the warehouse in use."""

    def __init__(self, db: duckdb.DuckDBPyConnection, database: str, into: str) -> None:
        self._db, self._stored, self._into = db, f"{database}.main", f"{into}.main"
        self._pieces = _pieces()
        self._placeholders = _shipped_rows() | {
            "stored": self._stored,
            "result": ", ".join(catalog.SHARED_KEYS["result"]),
        }
        self.shown: dict[str, Relation] = {}

    def _names(self, query: str) -> set[str]:
        return {name for (name,) in self._db.execute(query).fetchall()}

    def _sql(self, kind: str, *names: str) -> str | None:
        """Return the first piece that has one of `names`, ready to run."""
        found = (self._pieces[kind, name] for name in names if (kind, name) in self._pieces)
        return next((sql.format_map(self._placeholders) for sql in found), None)

    def _show(self, table: Relation, query: str) -> None:
        kind = "table" if table.name in _COPIED else "view"
        name = f"{self._into}.{quote_name(table.name)}"
        temporary = "temp" * self._into.startswith("temp.")
        self._db.execute(f"create {temporary} {kind} {name} as {query}")
        self._db.execute(catalog.comments(table, name, kind))
        self.shown[table.name] = table
        self._placeholders[table.name] = name

    def _filled(self, table: Relation, rows: str, given: Iterable[str], order: str = "") -> str:
        """Return a query of all the columns of `table`, from `rows` that have only the `given`."""
        lacking = [column for column in table.columns if column.name not in set(given)]
        for column in lacking:
            value = self._sql("column", f"{table.name}.{column.name}", column.name) or "null"
            rows = f"select *, ({value}) as {quote_name(column.name)} from ({rows}) as t"
        columns = (
            f"{quote_name(one.name)}::{one.type} as {quote_name(one.name)}" for one in table.columns
        )
        return f"select {', '.join(columns)} from ({rows}) {order}"

    def _complete(self, stored: Relation, current: Relation) -> None:
        """Show a stored table with the columns that it lacks, after its own."""
        if added := tuple(one for one in current.columns if one.name not in stored.names):
            table = replace(stored, columns=stored.columns + added)
            rows = f"""select *, rowid as position_ from {self._stored}.{stored.name} as t
                       where ({self._sql("rows", stored.name) or "true"})"""
            self._show(table, self._filled(table, rows, stored.names, "order by position_"))

    def _add(self, table: Relation) -> None:
        if rows := self._sql("table", table.name):
            given = [row[0] for row in self._db.execute(f"describe {rows}").fetchall()]
            self._show(table, self._filled(table, rows, given))
        else:
            nulls = (f"null::{one.type} as {quote_name(one.name)}" for one in table.columns)
            self._show(table, f"select {', '.join(nulls)} where false")

    def _rename_users_tables(self, taken: list[Relation], stored: Mapping[str, Relation]) -> None:
        """Show each of the user's tables whose name is now lifegap's under another name."""
        cases = ""
        for table in taken:
            name = table.name
            while name.casefold() in map(str.casefold, stored):
                name = f"own_{name}"
            self._show(replace(table, name=name), f"from {self._stored}.{quote_name(table.name)}")
            cases += f" when {quote_literal(table.name)} then {quote_literal(name)}"
            log.warning(
                "lifegap now has a table %s, so yours is shown as %s. Rename yours, and build "
                "again.", table.name.casefold(), name,
            )  # fmt: skip
        if cases:
            renamed = f"if(kind = 'own model', case name {cases} else name end, name) as name"
            query = f"select * replace ({renamed}) from {self._stored}.build_steps"
            self._show(stored["build_steps"], query)

    def _describe(self, dictionary: Relation, tables: Iterable[Relation]) -> None:
        """Show a data dictionary of `tables`."""
        rows = _values(dictionary.names, catalog.dictionary(tables))
        self._show(dictionary, self._filled(dictionary, rows, dictionary.names))

    def run(self) -> None:
        stored = {table.name: table for table in catalog.describe(self._db, as_stored=True)}
        current = _current_tables()
        listed = self._names(f"select table_name from {self._stored}.{DICTIONARY}")
        own_models = f"select name from {self._stored}.build_steps where kind = 'own model'"
        released = listed - self._names(own_models)
        self._placeholders |= {name: f"{self._stored}.{name}" for name in current}
        for (kind, signature), body in self._pieces.items():
            if kind == "macro":
                name, temporary = f"{self._into}.{signature}", "temp" * ("temp." in self._into)
                self._db.execute(f"create {temporary} macro {name} as {body}")
                self._placeholders[signature.partition("(")[0]] = name.partition("(")[0]
        new = current.keys() - released
        taken = [table for table in stored.values() if table.name.casefold() in new]
        self._rename_users_tables(taken, stored)
        # A derived table comes after all that it may read.
        derived = [name for kind, name in self._pieces if kind == "table"]
        order = ["surveys", *sorted(current.keys() - {"surveys", DICTIONARY, *derived}), *derived]
        for name in order:
            # What rests on a table or column that the user has dropped is missing too.
            with suppress(duckdb.CatalogException, duckdb.BinderException):
                if name in new:
                    self._add(current[name])
                elif name in stored:
                    self._complete(stored[name], current[name])
        kept = {name: stored.get(name) or current.get(name) for name in sorted(listed)}
        kept = {name: table for name, table in kept.items() if table not in taken}
        tables = kept | {name: current[name] for name in new} | self.shown
        tables[DICTIONARY] = current[DICTIONARY]
        self._describe(current[DICTIONARY], [table for _, table in sorted(tables.items()) if table])


def upgrade(db: duckdb.DuckDBPyConnection, database: str, into: str) -> set[str]:
    """Add to the database `into` what `database`, which is in use, lacks. Return the names."""
    views = _Upgrade(db, database, into)
    views.run()
    return set(views.shown)
