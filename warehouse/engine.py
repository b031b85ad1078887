"""The database that a build works in, held to the study's limits on threads and memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from lifegap.database import quote_literal, quote_name
from lifegap.study import Study


@contextmanager
def working_database(path: Path, study: Study | None) -> Iterator[duckdb.DuckDBPyConnection]:
    """A connection to `path`. Past its memory limit DuckDB spills to a folder beside it.

    A failed build's file is thrown away, so it keeps no write-ahead log.
    """
    config: dict[str, str | bool | int | float | list[str]] = {
        "autoinstall_known_extensions": False,
        "temp_directory": f"{path}.spill",
    }
    if study and study.threads:
        config["threads"] = study.threads
    if study and study.memory_limit:
        config["memory_limit"] = study.memory_limit
    name = quote_name(path.stem)
    with duckdb.connect(config=config) as connection:
        connection.execute(
            "set enable_progress_bar = false;"
            f"attach {quote_literal(path)} as {name} (recovery_mode no_wal_writes); use {name}"
        )
        yield connection
        connection.execute(f"checkpoint {name}")
