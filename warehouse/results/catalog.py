"""A warehouse's tables, with their columns, keys and descriptions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.results.database import quote_literal, quote_name, records
from lifegap.results.roles import role_of

DICTIONARY = "data_dictionary"
RECORD_TABLES = Path(__file__).parents[1] / "building" / "provenance" / "tables.yml"
_SAMPLE = ["survey_id", "subgroup", "bmi_measure"]
# As in macros/keys.sql.
SHARED_KEYS = {"sample": _SAMPLE, "result": [*_SAMPLE, "year", "risk_set"]}

_INTEGERS = ("TINYINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT")
_TABLES = """
    select table_oid, table_name, comment from (
        select table_oid, table_name, comment, temporary from duckdb_tables()
        where temporary and {temporary}
            or database_name = current_database() and schema_name = 'main'
        union all
        select view_oid, view_name, comment, temporary from duckdb_views()
        where temporary and not internal and {temporary}
    )
    qualify temporary = max(temporary) over (partition by lower(table_name))
    order by table_name"""
_COLUMNS = """
    select table_oid, column_name, data_type, comment from duckdb_columns()
    where not internal order by column_index"""


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    description: str
    is_key: bool = False
    role: str | None = None  # None stands for what `role_of` says

    @property
    def is_integer(self) -> bool:
        return self.type.removeprefix("U") in _INTEGERS

    @property
    def is_float(self) -> bool:
        return self.type in ("FLOAT", "DOUBLE")

    @property
    def is_number(self) -> bool:
        is_decimal = self.type.startswith("DECIMAL") and not self.is_list
        return self.is_integer or self.is_float or is_decimal

    @property
    def is_list(self) -> bool:
        return self.type.endswith("]")


@dataclass(frozen=True)
class Relation:
    name: str
    description: str
    columns: tuple[Column, ...]

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def key(self) -> list[str]:
        """Return the names of the key's columns. A table that a user added by hand has none."""
        return [column.name for column in self.columns if column.is_key]


def models_in(file: Path) -> list[dict[str, Any]]:
    import yaml

    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return list(yaml.load(file.read_bytes(), loader).get("models", []))


def key_of(arguments: Mapping[str, Any]) -> list[str]:
    """Return the columns that a `unique_key` test with these arguments holds unique."""
    return [*SHARED_KEYS.get(arguments.get("key", ""), []), *arguments.get("columns", [])]


def describe(
    db: duckdb.DuckDBPyConnection, keys: Collection[tuple[str, str]] = (), as_stored: bool = False
) -> list[Relation]:
    """Return the tables of the warehouse in use, by name. `keys` stand in for its dictionary's.

    A temporary table or view hides the stored table of its name, unless `as_stored` is true.
    """
    ((database,),) = db.execute("select current_database()").fetchall()
    tables = db.execute(_TABLES.format(temporary=not as_stored)).fetchall()
    columns = defaultdict(list)
    for table_oid, *column in db.execute(_COLUMNS).fetchall():
        columns[table_oid].append(column)
    roles = {}
    if DICTIONARY in (name for _, name, _ in tables) and not keys:
        dictionary = f"{quote_name(database)}.main.{DICTIONARY}" if as_stored else DICTIONARY
        entries = records(db, f"from {dictionary}")
        keys = {(one["table_name"], one["column_name"]) for one in entries if one["is_key"]}
        roles = {(one["table_name"], one["column_name"]): one.get("role") for one in entries}
    return [
        Relation(
            table,
            description or "",
            tuple(
                Column(name, type_, text or "", (table, name) in keys, roles.get((table, name)))
                for name, type_, text in columns[table_oid]
            ),
        )
        for table_oid, table, description in tables
    ]


def definition(table: Relation, name: str) -> str:
    """Return the statement that creates `table`, empty, under the SQL name `name`."""
    columns = (f"{quote_name(column.name)} {column.type}" for column in table.columns)
    return f"create table {name} ({', '.join(columns)});"


def comments(table: Relation, name: str, kind: str = "table") -> str:
    """Return the statements that put `table`'s descriptions on the table or view `name`."""
    texts = {f"column {name}.{quote_name(one.name)}": one.description for one in table.columns}
    texts[f"{kind} {name}"] = table.description
    return "".join(
        f"comment on {target} is {quote_literal(text)};" for target, text in texts.items()
    )


def dictionary(tables: Iterable[Relation]) -> list[tuple[object, ...]]:
    """Return the rows of data_dictionary that describe `tables`."""
    return [
        (
            *(table.name, one.name, position, one.type, one.is_key, one.description),
            table.description,
            one.role or role_of(table.name, one.name, one.is_key, one.is_number),
        )
        for table in tables
        for position, one in enumerate(table.columns, start=1)
    ]


def check_names(names: Iterable[str], known: Collection[str], option: str) -> None:
    for name in names:
        if name not in known:
            remedy = f"{suggestion(name, known)}The tables are: {listed(known, 100)}."
            raise InputError(option, f"there is no table {quoted(name)}", remedy)


def own_models(db: duckdb.DuckDBPyConnection) -> set[str]:
    """Return the names of the tables that the study's own dbt models have made."""
    rows = db.execute("select name from build_steps where kind = 'own model'").fetchall()
    return {name for (name,) in rows}
