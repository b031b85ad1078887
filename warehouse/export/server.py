"""Exporting into any database that SQLAlchemy can reach, in one transaction."""

import math
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from lifegap.export.definitions import key_can_be_null, with_possible_key
from lifegap.export.destination import Destination
from lifegap.export.source import Source, as_it_is, lists_as_json
from lifegap.ingest.databases import address
from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError, is_interruption
from lifegap.results.catalog import Column, Relation
from lifegap.results.database import check_path, quote_name


def _fill_postgres(connection: Any, source: Source, table: Relation, target: str) -> None:
    with connection.cursor() as cursor, cursor.copy(f"copy {target} from stdin") as copy:
        for batch in source.batches(table, as_it_is):
            for row in batch:
                copy.write_row(row)


def _fill_duckdb(connection: Any, source: Source, table: Relation, target: str) -> None:
    for batch in source.db.execute(source.query(table)).to_arrow_reader(100_000):
        connection.register("lifegap_rows", batch)
        connection.execute(f"insert into {target} from lifegap_rows")
        connection.unregister("lifegap_rows")


def _for_sqlite(value: object) -> object:
    """Return NaN as text, since SQLite would store the number as NULL."""
    return "NaN" if isinstance(value, float) and math.isnan(value) else value


def _fill(connection: sa.Connection, source: Source, table: Relation, defined: sa.Table) -> None:
    """Replace a table's rows: in bulk in PostgreSQL and DuckDB, and row by row elsewhere."""
    dialect = connection.dialect
    connection.execute(defined.delete())
    if dialect.name == "duckdb" or (dialect.name, dialect.driver) == ("postgresql", "psycopg"):
        name = ".".join(quote_name(part) for part in (defined.schema, defined.name) if part)
        target = f"{name} ({', '.join(map(quote_name, table.names))})"
        fill = _fill_duckdb if dialect.name == "duckdb" else _fill_postgres
        fill(connection.connection.driver_connection, source, table, target)
        return

    def convert(column: Column, sql: str) -> str:
        is_text = isinstance(defined.c[column.name].type, sa.String)
        return f"{lists_as_json(column, sql)}::varchar" if is_text else sql

    names, into = table.names, defined.insert()
    if dialect.name == "sqlite":  # a typed column would turn the text NaN back into a number
        untyped = {column.name for column in table.columns if column.is_float}
        columns = (sa.column(n, None if n in untyped else defined.c[n].type) for n in names)
        into = sa.table(table.name, *columns).insert()
    for batch in source.batches(table, convert):
        rows = (map(_for_sqlite, row) for row in batch) if dialect.name == "sqlite" else batch
        connection.execute(into, [dict(zip(names, row, strict=True)) for row in rows])


def to_database(source: Source, text: str, schema: str | None, warehouse: Path) -> str:
    """Export to the database at the URL `text`, and return that URL without its password."""
    url = address.parse(text)
    if url.get_backend_name() in address.FILES:
        check_path(Path(str(url.database)))
    shown, engine = address.shown(url), address.engine_for(url)
    if engine.dialect.name == "sqlite":
        # Python's sqlite3 begins a transaction only at the first change of a row.
        sa.event.listen(engine, "begin", lambda opened: opened.exec_driver_sql("begin immediate"))
    if schema and engine.dialect.name == "sqlite":
        raise InputError("--schema", "SQLite has no schemas", "Leave it out.")
    if engine.dialect.name == "duckdb" and Path(str(url.database)).resolve() == warehouse.resolve():
        raise InputError(shown, "it is the warehouse itself", "Name another file.")
    try:
        with engine.begin() as connection:
            destination = Destination(connection, schema, shown)
            destination.check(source.chosen)
            # All tables are shaped before any rows are written, as MySQL and Oracle commit at each
            # change of shape.
            defined = {}
            for table in source.chosen:
                keyed = with_possible_key(source, table, engine.dialect.name)
                defined[table.name] = destination.prepare(keyed, key_can_be_null(source, table))
            for table in source.each():
                _fill(connection, source, table, defined[table.name])
    except InputError:
        raise
    except Exception as error:  # each driver has errors of its own, which may quote the URL
        if is_interruption(error):
            raise KeyboardInterrupt from None
        reason = address.without_secrets(str(getattr(error, "orig", None) or error).strip(), url)
        raise BuildError(
            f"the export to {shown} failed, and no row has changed: {reason}"
        ) from None
    return shown
