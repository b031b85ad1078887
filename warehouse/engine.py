"""The database that a build works in, held to the study's limits on threads and memory."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from lifegap.results.database import quote_literal, quote_name

if TYPE_CHECKING:
    from lifegap.study import Study

_STREAMING_MB_PER_THREAD = 250
_LEAST_STREAMING_MB = 750
_UNITS = {"KiB": 2**10, "MiB": 2**20, "GiB": 2**30, "TiB": 2**40, "PiB": 2**50}


@contextmanager
def working_database(
    path: Path, study: "Study | None", is_kept: bool = True, name: str | None = None
) -> Iterator[duckdb.DuckDBPyConnection]:
    """A connection to `path`. Past its memory limit DuckDB spills to a folder beside it.

    A failed build's file is thrown away, so it keeps no write-ahead log. Unless it `is_kept`, it is
    never even finished.
    """
    config: dict[str, str | bool | int | float | list[str]] = {
        "autoinstall_known_extensions": False,
        "enable_external_file_cache": False,
        # DuckDB before 1.4.2 cannot open a file whose last checkpoint reused earlier metadata.
        "experimental_metadata_reuse": False,
        "temp_directory": f"{path}.spill",
    }
    if study and study.threads:
        config["threads"] = study.threads
    if study and study.memory_limit:
        config["memory_limit"] = study.memory_limit
    name = quote_name(name or path.stem)
    with duckdb.connect(config=config) as connection:
        connection.execute(
            "set enable_progress_bar = false; pragma disable_checkpoint_on_shutdown;"
            f"attach {quote_literal(path)} as {name} (recovery_mode no_wal_writes); use {name}"
        )
        yield connection
        if is_kept:
            connection.execute(f"checkpoint {name}")


def memory_limit_bytes(connection: duckdb.DuckDBPyConnection) -> float:
    ((limit,),) = connection.execute("select current_setting('memory_limit')").fetchall()
    amount, unit = limit.split()
    return float(amount) * _UNITS[unit]


def lower_memory_limit(connection: duckdb.DuckDBPyConnection, limit: float) -> bool:
    """Whether it was higher."""
    if is_lower := limit < memory_limit_bytes(connection):
        connection.execute(f"set memory_limit = '{limit / 1e6:.0f}MB'")
    return is_lower


@contextmanager
def streaming(connection: duckdb.DuckDBPyConnection) -> Iterator[None]:
    """A low limit while respondents pass through. DuckDB would keep them all, if there is room."""
    query = "select current_setting('threads'), current_setting('memory_limit')"
    ((threads, before),) = connection.execute(query).fetchall()
    low = max(_LEAST_STREAMING_MB, _STREAMING_MB_PER_THREAD * threads)
    is_lower = lower_memory_limit(connection, low * 1e6)
    try:
        yield
    finally:
        if is_lower:
            with suppress(duckdb.Error):  # an error that ended the database is the one to report
                connection.execute(f"set memory_limit = '{before}'")
