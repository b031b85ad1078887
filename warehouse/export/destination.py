"""Our tables in someone else's database: telling them from the rest, and keeping their shape.

A table is emptied and filled again, not dropped, so that views, grants and indexes on it survive.
"""

import json
from dataclasses import asdict, dataclass

import sqlalchemy as sa
from sqlalchemy import schema as ddl

from lifegap.export.definitions import define, key_name
from lifegap.ingest.errors import InputError, listed
from lifegap.messages import log
from lifegap.results.catalog import Column, Relation

REGISTER = Relation(
    "lifegap_exports",
    "The tables here that `lifegap export` wrote, and may write again. One row per table.",
    (
        Column("table_name", "VARCHAR", "The table.", is_key=True),
        Column("shape", "VARCHAR", "Its columns' types and its key, as JSON."),
    ),
)
_CASCADES = """
    select child.relname, parent.relname from pg_constraint
    join pg_class as child on child.oid = conrelid
    join pg_class as parent on parent.oid = confrelid
    join pg_namespace on pg_namespace.oid = parent.relnamespace
    where contype = 'f' and confdeltype in ('c', 'n', 'd') and nspname = :schema"""


@dataclass(frozen=True)
class Shape:
    types: dict[str, str]
    key: list[str]
    is_primary: bool


class Destination:
    def __init__(self, connection: sa.Connection, schema: str | None, address: str) -> None:
        self._connection, self._address = connection, address
        self._dialect, self._inspector = connection.dialect, sa.inspect(connection)
        self._is_postgres = self._dialect.name == "postgresql"
        if self._is_postgres:
            # One export at a time; and a bare name could mean a table of another schema.
            connection.execute(sa.text("select pg_advisory_xact_lock(hashtext('lifegap export'))"))
            schema = schema or self._inspector.default_schema_name
        self._metadata = sa.MetaData(schema=schema)
        if schema and not self._inspector.has_schema(schema):
            connection.execute(ddl.CreateSchema(schema))
        self._register = define(REGISTER, self._metadata, self._dialect, is_primary=True)
        self._shapes: dict[str, Shape] = {}

    def _exists(self, name: str) -> bool:
        return self._inspector.has_table(name, self._metadata.schema)

    def _column_names(self, name: str) -> set[str]:
        everything = sa.select(sa.text("*")).select_from(
            sa.table(name, schema=self._metadata.schema)
        )
        return set(self._connection.execute(everything.where(sa.false())).keys())

    def _is_as_we_left_it(self, name: str) -> bool:
        """Return false if a user has added a column to the table, or replaced it with their own."""
        schema = self._metadata.schema
        if name not in self._shapes or name in self._inspector.get_view_names(schema):
            return False
        return self._column_names(name) == set(self._shapes[name].types)

    def _cascades(self) -> list[tuple[str, str]]:
        """Return each (child, parent) in which emptying the parent would change the child."""
        schema = self._metadata.schema
        if self._is_postgres:
            pairs = self._connection.execute(sa.text(_CASCADES), {"schema": schema})
            return [(str(child), str(parent)) for child, parent in pairs]
        # DuckDB lacks cascades, and SQLite has them off.
        if self._dialect.name in ("duckdb", "sqlite"):
            return []
        return [
            (child, key["referred_table"])
            for (_, child), keys in self._inspector.get_multi_foreign_keys(schema).items()
            for key in keys
            if key.get("options", {}).get("ondelete", "").upper().startswith(("CASCADE", "SET"))
        ]

    def check(self, tables: list[Relation]) -> None:
        """Refuse to change anything that is not ours."""
        names = [table.name for table in tables]
        foreign = []
        if self._exists(REGISTER.name):
            if self._column_names(REGISTER.name) == set(REGISTER.names):
                rows = self._connection.execute(sa.select(self._register)).all()
                found = {str(name): Shape(**json.loads(str(text))) for name, text in rows}
                self._shapes = {name: one for name, one in found.items() if self._exists(name)}
            else:
                foreign.append(REGISTER.name)
        foreign += [n for n in names if self._exists(n) and not self._is_as_we_left_it(n)]
        if foreign:
            raise InputError(
                self._address,
                f"it has {listed(foreign)}, which lifegap did not write, or not in that shape",
                "Nothing was exported. Rename them, choose another --schema, or --exclude them.",
            )
        for child, parent in self._cascades():
            if parent in names:
                problem = f"refilling {parent} would change your table {child}, by its foreign key"
                raise InputError(self._address, problem, "Nothing was exported. Drop that key.")
        self._register.create(self._connection, checkfirst=True)

    def _alter(self, table: sa.Table, change: str) -> None:
        name = self._dialect.identifier_preparer.format_table(table)
        self._connection.exec_driver_sql(f"alter table {name} {change}")

    def _reshape_in_place(self, table: Relation, defined: sa.Table, old: Shape, new: Shape) -> None:
        """Alter a table's types and key, since PostgreSQL cannot drop a table that a view reads."""
        quote = self._dialect.identifier_preparer.quote
        for name, type_ in old.types.items():
            if new.types[name] != type_:
                kind = defined.c[name].type.compile(self._dialect)
                self._alter(defined, f"alter {quote(name)} type {kind} using null")
        if (old.key, old.is_primary) != (new.key, new.is_primary):
            self._alter(defined, f"drop constraint if exists {quote(key_name(table))}")
            for name in old.key:
                self._alter(defined, f"alter {quote(name)} drop not null")
            for key in defined.constraints:
                if key.name == key_name(table):
                    self._connection.execute(ddl.AddConstraint(key))

    def _update(self, table: Relation, defined: sa.Table, old: Shape, new: Shape) -> None:
        is_same = (old.key, old.is_primary) == (new.key, new.is_primary)
        is_same &= old.types.items() <= new.types.items()
        if not (is_same or self._is_postgres):
            defined.drop(self._connection)
            defined.create(self._connection)
            return
        if not is_same:
            self._connection.execute(defined.delete())
        for column in defined.columns:
            if column.name not in old.types:
                self._alter(defined, f"add {ddl.CreateColumn(column).compile(self._connection)}")
        if not is_same:
            self._reshape_in_place(table, defined, old, new)
        if self._dialect.supports_comments and not self._dialect.inline_comments:
            if defined.comment:
                self._connection.execute(ddl.SetTableComment(defined))
            for column in defined.columns:
                if column.comment:
                    self._connection.execute(ddl.SetColumnComment(column))

    def prepare(self, table: Relation, key_can_be_null: bool) -> sa.Table:
        """Create the table or bring its shape up to date, and return it. No column is dropped."""
        old = self._shapes.get(table.name)
        dropped = {
            n: kind for n, kind in (old.types if old else {}).items() if n not in table.names
        }
        if dropped:
            log.warning(
                "%s: %s will be empty. Add --labels to fill labels.", table.name, listed(dropped)
            )
        unfilled = tuple(Column(name, kind, "") for name, kind in dropped.items())
        whole = Relation(table.name, table.description, table.columns + unfilled)
        is_primary = not key_can_be_null and (old is None or old.is_primary)
        new = Shape({column.name: column.type for column in whole.columns}, table.key, is_primary)
        defined = define(whole, self._metadata, self._dialect, is_primary)
        # The register's entry is written first. Some databases commit at each change of a table's
        # shape, and the entry is then committed with that change.
        entry = self._register.c.table_name == table.name
        self._connection.execute(self._register.delete().where(entry))
        row = {"table_name": table.name, "shape": json.dumps(asdict(new))}
        self._connection.execute(self._register.insert(), row)
        if old:
            self._update(table, defined, old, new)
        else:
            defined.create(self._connection)
        return defined
