"""Opening a warehouse for reading."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from lifegap.ingest.errors import InputError

if TYPE_CHECKING:
    from sqlalchemy import Engine

DEFAULT_PATH = "lifegap.duckdb"
FORMAT_VERSION = 1

_CONFIG: dict[str, Any] = {"autoinstall_known_extensions": False}
_TEMPORARY_TABLES = "select table_name from information_schema.tables where table_catalog = 'temp'"


def quote_literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def check_path(path: Path) -> None:
    """Refuse a path that is not UTF-8. Linux allows such a path, but DuckDB cannot open it."""
    try:
        str(path.absolute()).encode()
    except UnicodeEncodeError:
        problem = "its path has a letter that is not in UTF-8, which DuckDB cannot open"
        raise InputError(path.absolute(), problem, "Rename it, or use another folder.") from None


def quote_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def is_duckdb_file(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(12)[8:] == b"DUCK"


def _attach_statements(path: Path, database: str = "lifegap") -> str:
    """Return the statements that attach a file read-only, and use it.

    Connecting to the path itself would share this process's cached copy of a file that a build has
    since replaced.
    """
    return (
        "set enable_progress_bar = false;"
        f"attach {quote_literal(path.absolute())} as {database} (read_only); use {database}"
    )


def attach(path: Path) -> duckdb.DuckDBPyConnection:
    """Return a read-only connection to any DuckDB file, just as it is stored."""
    connection = duckdb.connect(config=_CONFIG)
    connection.execute(_attach_statements(path))
    return connection


def _bring_up_to_date(db: duckdb.DuckDBPyConnection, database: str, into: str = "temp") -> set[str]:
    """Complete the warehouse in use if it is an older one, and return the tables put in `into`."""
    with suppress(duckdb.CatalogException):  # a file that has lost its records stays as it is
        if "marks" not in db.table(f"{database}.main.risk_sets").columns:
            from lifegap.results.upgrade import upgrade

            return upgrade(db, database, into)
    return set()


def hold_estimates(db: duckdb.DuckDBPyConnection) -> None:
    """Work out an older warehouse's `estimates` once, for a reader that queries them many times."""
    if db.execute("from duckdb_views() where temporary and view_name = 'estimates'").fetchall():
        db.execute(
            "create temp table held as from temp.estimates; drop view temp.estimates;"
            "alter table temp.held rename to estimates"
        )


def open_warehouse(path: Path, in_memory: bool = False) -> duckdb.DuckDBPyConnection:
    """Return a read-only connection to a warehouse, which has all the tables of a current one.

    With `in_memory`, the connection holds a copy of the warehouse, and not its file.
    """
    remedy = "Run `lifegap build`, or name the warehouse with --db."
    check_path(path)
    try:
        if not path.exists():
            raise InputError(path, "there is no such warehouse", remedy)
        if not is_duckdb_file(path):
            raise InputError(path, "it is not a DuckDB file", remedy)
        connection = attach(path)
        (version,) = connection.sql("select format_version from warehouse_info").fetchall()[0]
        if version > FORMAT_VERSION:
            problem = (
                f"its format is version {version}, and this lifegap reads up to {FORMAT_VERSION}"
            )
            raise InputError(path, problem, "Upgrade lifegap.")
        if in_memory:
            connection.execute("copy from database lifegap to memory; use memory; detach lifegap")
        _bring_up_to_date(connection, "memory" if in_memory else "lifegap")
    except duckdb.CatalogException as error:
        raise InputError(path, "it is not a lifegap warehouse", remedy) from error
    except PermissionError as error:  # on Windows, also if another program holds it
        remedy = "Close any program that has it open, and check that you may read it."
        raise InputError(path, f"it cannot be opened ({error.strerror})", remedy) from error
    except duckdb.Error as error:
        remedy = "Close any program that has it open for writing, or run `lifegap build` again."
        raise InputError(path, f"it cannot be opened ({error})", remedy) from error
    return connection


def attach_beside(db: duckdb.DuckDBPyConnection, path: Path, names: list[str]) -> dict[str, str]:
    """Attach a second warehouse to `db`, and return the SQL name there of each of `names`."""
    db.execute(_attach_statements(path, "second"))
    upgraded = _bring_up_to_date(db, "second", into="memory")
    db.execute("use lifegap")
    return {
        name: f"{'memory' if name in upgraded else 'second'}.main.{quote_name(name)}"
        for name in names
    }


def records(db: duckdb.DuckDBPyConnection, sql: str, *parameters: object) -> list[dict[str, Any]]:
    """Return a query's rows, each as a dict by column name."""
    result = db.execute(sql, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def streamed(result: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while batch := result.fetchmany(10_000):
        yield from batch


def connect(path: str | os.PathLike[str] = DEFAULT_PATH) -> "Engine":
    """Return a read-only SQLAlchemy engine. Each new connection sees the latest build at `path`."""
    from sqlalchemy import create_engine, event
    from sqlalchemy.pool import NullPool

    file = Path(path).absolute()
    open_warehouse(file).close()
    engine = create_engine(
        "duckdb:///:memory:", poolclass=NullPool, connect_args={"config": _CONFIG}
    )

    @event.listens_for(engine, "connect", insert=True)
    def attach_warehouse(connection: Any, _record: object) -> None:
        connection.execute(_attach_statements(file))
        _bring_up_to_date(connection, "lifegap")

    _reflect_temporary_tables(engine.dialect)
    return engine


def _reflect_temporary_tables(dialect: Any) -> None:
    """Have SQLAlchemy reflect the temporary tables and views that complete an older warehouse."""
    from sqlalchemy.engine import ObjectKind, ObjectScope

    stored_names, columns_of = dialect.get_table_names, dialect.get_multi_columns

    def table_names(connection: Any, schema: str | None = None, **options: Any) -> list[str]:
        added = [] if schema else connection.exec_driver_sql(_TEMPORARY_TABLES).scalars()
        return list(dict.fromkeys([*stored_names(connection, schema, **options), *added]))

    def columns(connection: Any, **options: Any) -> Any:
        if options.get("kind") == ObjectKind.TABLE and not options.get("filter_names"):
            options["filter_names"] = table_names(connection, options.get("schema"))
        if options.get("filter_names"):
            options |= {"kind": ObjectKind.ANY, "scope": ObjectScope.ANY}
        return columns_of(connection, **options)

    dialect.get_table_names, dialect.get_multi_columns = table_names, columns
