"""Opening a warehouse for reading."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from lifegap.ingest.errors import InputError

if TYPE_CHECKING:
    from sqlalchemy import Engine

DEFAULT_PATH = "lifegap.duckdb"
FORMAT_VERSION = 1

_CONFIG: dict[str, Any] = {"autoinstall_known_extensions": False}


def quote_literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def check_path(path: Path) -> None:
    """DuckDB takes only paths in UTF-8, and Linux allows any bytes."""
    try:
        str(path.absolute()).encode()
    except UnicodeEncodeError:
        cause = "its path has a letter that is not in UTF-8, which DuckDB cannot open"
        raise InputError(path.absolute(), cause, "Rename it, or use another folder.") from None


def quote_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def is_duckdb_file(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(12)[8:] == b"DUCK"


def _attach_statements(path: Path) -> str:
    """Connecting to the path itself would share this process's cached copy of a replaced file."""
    return (
        "set enable_progress_bar = false;"
        f"attach {quote_literal(path.absolute())} as lifegap (read_only); use lifegap"
    )


def attach(path: Path) -> duckdb.DuckDBPyConnection:
    """A read-only connection to any DuckDB file."""
    connection = duckdb.connect(config=_CONFIG)
    connection.execute(_attach_statements(path))
    return connection


def open_warehouse(path: Path) -> duckdb.DuckDBPyConnection:
    """A read-only connection to a warehouse whose format this version can read."""
    remedy = "Run `lifegap build`, or name the warehouse with --db."
    check_path(path)
    try:
        if not path.exists():
            raise InputError(path, "there is no such warehouse", remedy)
        if not is_duckdb_file(path):
            raise InputError(path, "it is not a DuckDB file", remedy)
        connection = attach(path)
        (version,) = connection.sql("select format_version from warehouse_info").fetchall()[0]
    except duckdb.CatalogException as error:
        raise InputError(path, "it is not a lifegap warehouse", remedy) from error
    except PermissionError as error:  # on Windows, also if another program holds it
        remedy = "Close any program that has it open, and check that you may read it."
        raise InputError(path, f"it cannot be opened ({error.strerror})", remedy) from error
    except duckdb.Error as error:
        remedy = "Close any program that has it open for writing, or run `lifegap build` again."
        raise InputError(path, f"it cannot be opened ({error})", remedy) from error
    if version > FORMAT_VERSION:
        cause = f"its format is version {version}, and this lifegap reads up to {FORMAT_VERSION}"
        raise InputError(path, cause, "Upgrade lifegap.")
    return connection


def records(db: duckdb.DuckDBPyConnection, sql: str, *parameters: object) -> list[dict[str, Any]]:
    """A query's rows, each by its column names."""
    result = db.execute(sql, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def streamed(result: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while batch := result.fetchmany(10_000):
        yield from batch


def connect(path: str | os.PathLike[str] = DEFAULT_PATH) -> "Engine":
    """A read-only SQLAlchemy engine. Each new connection sees the latest build at `path`."""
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

    return engine
