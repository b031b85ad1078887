"""A warehouse's table as another database should declare it."""

from dataclasses import replace
from typing import Any

import sqlalchemy as sa

from lifegap.export.source import Source
from lifegap.messages import log
from lifegap.results.catalog import Column, Relation
from lifegap.results.database import quote_name

# These take text of any length in a key.
_WITH_LONG_KEYS = ("postgresql", "duckdb", "sqlite")
_KEY_CHARACTERS = 750  # elsewhere: MySQL allows 3,072 bytes, at 4 to a character
_WITH_LISTS = ("postgresql", "duckdb")
# The open end of a range is NULL.
_RANGE_ENDS = ("age_start", "age_end", "bmi_from", "bmi_below")
_TYPES: dict[str, Any] = {
    "BOOLEAN": sa.Boolean,
    "SMALLINT": sa.SmallInteger,
    "INTEGER": sa.Integer,
    "BIGINT": sa.BigInteger,
    "FLOAT": sa.Double,
    "DOUBLE": sa.Double,
    "VARCHAR": sa.Text,
    "DATE": sa.Date,
    "TIMESTAMP": sa.DateTime,
}


def _key_length(table: Relation) -> int:
    texts = sum(column.is_key and column.type == "VARCHAR" for column in table.columns)
    return min(255, _KEY_CHARACTERS // max(texts, 1))


def with_possible_key(source: Source, table: Relation, dialect: str) -> Relation:
    """Return `table`, without its key if the key's text is too long for this database."""
    for column in table.columns:
        if dialect in _WITH_LONG_KEYS or not column.is_key or column.type != "VARCHAR":
            continue
        if source.holds(table, f"length({quote_name(column.name)}) > {_key_length(table)}"):
            log.info("%s gets no key: %s is too long for one here.", table.name, column.name)
            return replace(table, columns=tuple(replace(c, is_key=False) for c in table.columns))
    return table


def _type(table: Relation, column: Column, dialect: str) -> Any:
    element = column.type.partition("[")[0]
    if element.startswith("DECIMAL"):
        precision, scale = map(int, element.strip("DECIMAL()").split(","))
        # SQLite has no exact decimals, and would round long ones.
        kind = sa.Text() if dialect == "sqlite" and precision > 15 else sa.Numeric(precision, scale)
    else:
        kind = _TYPES[element]()
    if column.is_list:
        depth = column.type.count("[")
        return sa.ARRAY(kind, dimensions=depth) if dialect in _WITH_LISTS else sa.Text()
    if element == "VARCHAR" and dialect not in _WITH_LONG_KEYS:
        return sa.Unicode(_key_length(table)) if column.is_key else sa.UnicodeText()
    return kind


def key_can_be_null(source: Source, table: Relation) -> bool:
    tests = " or ".join(f"{quote_name(name)} is null" for name in table.key) or "false"
    return any(name in _RANGE_ENDS for name in table.key) or source.holds(table, tests)


def key_name(table: Relation) -> str:
    return f"{table.name[:50]}_lifegap_key"


def define(
    table: Relation, metadata: sa.MetaData, dialect: sa.Dialect, is_primary: bool
) -> sa.Table:
    columns = [
        sa.Column(
            column.name,
            _type(table, column, dialect.name),
            comment=column.description or None,
            nullable=not (is_primary and column.is_key),
            autoincrement=False,
        )
        for column in table.columns
    ]
    defined = sa.Table(table.name, metadata, *columns, comment=table.description or None)
    if table.key and is_primary:
        defined.append_constraint(sa.PrimaryKeyConstraint(*table.key, name=key_name(table)))
    elif table.key:
        options: dict[str, Any] = {}
        if dialect.name == "postgresql" and (dialect.server_version_info or ()) >= (15,):
            options["postgresql_nulls_not_distinct"] = True
        defined.append_constraint(sa.UniqueConstraint(*table.key, name=key_name(table), **options))
    return defined
