"""The database that a build works in, held to the study's limits on threads and memory."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import duckdb

from lifegap.results.database import quote_literal, quote_name

if TYPE_CHECKING:
    from lifegap.study import Study

T = TypeVar("T")

_BYTES_PER_THREAD = 250e6
_LEAST_BYTES = 750e6
_BATCH_ROWS = 122_880  # one of DuckDB's row groups
# DuckDB's words for it, which also come inside the errors of a commit and of an Arrow stream.
_OUT_OF_MEMORY = re.compile("Out of Memory Error|could not allocate|failed to (pin|allocate)")
_UNITS = {"KiB": 2**10, "MiB": 2**20, "GiB": 2**30, "TiB": 2**40, "PiB": 2**50}


def limits_of(study: "Study | None") -> dict[str, str | int]:
    """Return the study's limits on threads and memory, as DuckDB's settings."""
    limits = {"threads": study.threads, "memory_limit": study.memory_limit} if study else {}
    return {name: limit for name, limit in limits.items() if limit}


@contextmanager
def working_database(
    path: Path, study: "Study | None", is_kept: bool = True, name: str | None = None
) -> Iterator[duckdb.DuckDBPyConnection]:
    """Yield a connection to `path`. Past its memory limit, DuckDB spills to a folder beside it.

    A failed build's file is thrown away, so there is no write-ahead log. The file is complete on
    disk afterwards only if it `is_kept`.
    """
    config: dict[str, str | bool | int | float | list[str]] = {
        "autoinstall_known_extensions": False,
        "enable_external_file_cache": False,
        # DuckDB before 1.4.2 cannot open a file whose last checkpoint reused earlier metadata.
        "experimental_metadata_reuse": False,
        "temp_directory": f"{path}.spill",
        **limits_of(study),
    }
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
    # DuckDB rounds down what it shows, so setting just 4.7 GiB again would come back as 4.6.
    return (float(amount) + 0.002) * _UNITS[unit]


def with_little_memory(
    connection: duckdb.DuckDBPyConnection, step: Callable[[], T], low_bytes: float | None = None
) -> T:
    """Return `step()`, tried first under a low memory limit: `low_bytes`, or 250 MB a thread.

    While there is room, DuckDB keeps every row that passes through it, so the low limit saves much
    memory. It must never fail a build: a step that needs more is run again under the limit that the
    study or the machine sets. A step must therefore be safe to repeat.
    """
    ((threads,),) = connection.execute("select current_setting('threads')").fetchall()
    usual = memory_limit_bytes(connection)
    low = max(_LEAST_BYTES, _BYTES_PER_THREAD * threads if low_bytes is None else low_bytes)
    if low < usual:
        try:
            connection.execute(f"set memory_limit = '{low / 1e6:.0f}MB'")
            return step()
        except Exception as error:
            if not _OUT_OF_MEMORY.search(str(error)):
                raise
        finally:
            with suppress(duckdb.Error):  # an error that ended the database is the one to report
                connection.execute(f"set memory_limit = '{usual:.0f}B'")
    return step()


def execute_with_rows(
    connection: duckdb.DuckDBPyConnection, sql: str, rows: Any, parameters: object = None
) -> None:
    """Run `sql`, which reads the Arrow table or frame `rows` once, under the name `incoming`."""
    if hasattr(rows, "to_reader"):  # DuckDB would scan it with pyarrow.dataset, which starts slowly
        rows = rows.to_reader(_BATCH_ROWS).__arrow_c_stream__()
    connection.register("incoming", rows)
    connection.execute(sql, parameters)
    connection.unregister("incoming")
