"""A table or a query of any database that SQLAlchemy reaches, read once and never written to."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pyarrow as pa
import sqlalchemy as sa

from lifegap.ingest.databases import address
from lifegap.ingest.errors import InputError
from lifegap.ingest.tables.frames import Frame, checksum, column_of

_CELLS_AT_ONCE = 500_000
_READ_ONLY = {
    "postgresql": "set transaction read only",
    "oracle": "set transaction read only",
    "mysql": "start transaction read only",
    "mariadb": "start transaction read only",
    "sqlite": "pragma query_only = true",
}
_BY_DRIVER: dict[str, dict[str, object]] = {
    "duckdb": {"read_only": True},
    **{f"postgresql+{driver}": {"connect_timeout": 20} for driver in ("psycopg", "psycopg2")},
}
_OF_LOGIN = re.compile(r"password|authenticat|access denied|login failed", re.IGNORECASE)
_PART_OF_NAME = re.compile(r'"((?:[^"]|"")+)"|`([^`]+)`|\[([^]]+)]|([^.]+)')


def _identifier(table: str, dialect: sa.Dialect) -> str:
    """Return a name such as health.surveys."Wave 7" as SQL, in the database's own quotes."""
    rules, parts = dialect.identifier_preparer, []
    for in_quotes, in_ticks, in_brackets, bare in _PART_OF_NAME.findall(table):
        name = in_quotes.replace('""', '"') or in_ticks or in_brackets or bare
        escaped = name.replace(rules.final_quote, rules.final_quote * 2)
        is_plain = bare and rules.quote(bare) == bare
        parts.append(bare if is_plain else f"{rules.initial_quote}{escaped}{rules.final_quote}")
    return ".".join(parts)


@dataclass(frozen=True)
class Query:
    """A table or a query, which messages call `name`. A database file is sought from `base`."""

    name: str
    url: str = field(repr=False)
    table: str | None
    sql: str | None
    password_env: str | None = field(repr=False)
    base: Path

    def _url(self) -> sa.URL:
        url = address.parse(self.url)
        if self.password_env:
            if self.password_env not in os.environ:
                problem = "the environment has no variable of the name that password_env gives"
                raise InputError(
                    self.name, problem, "Set it. The key holds a name, not a password."
                )
            url = url.set(password=os.environ[self.password_env])
        if url.get_backend_name() in address.FILES:
            if not (path := self.base / str(url.database)).is_file():
                raise InputError(path, "there is no such database file", "Mend url in the study.")
            url = url.set(database=str(path))
        return url

    def _error(self, url: sa.URL, error: Exception, is_connected: bool) -> InputError:
        reason = " ".join(str(getattr(error, "orig", None) or error).split())
        if is_connected:
            problem, remedy = "the query failed", "Mend table or query in the study."
        elif _OF_LOGIN.search(reason):
            problem = "the server refused the user's name or password"
            remedy = "Check both. Give the password in the variable that password_env names."
        else:
            problem, remedy = "the database cannot be reached", "Check url, and that it is running."
        return InputError(self.name, f"{problem} ({address.without_secrets(reason, url)})", remedy)

    def _result(self, connection: sa.Connection) -> sa.CursorResult[Any]:
        if statement := _READ_ONLY.get(connection.dialect.name):
            connection.exec_driver_sql(statement)
        streamed = connection.execution_options(stream_results=True, no_parameters=True)
        every_row = f"select * from {_identifier(self.table or '', connection.dialect)}"
        return streamed.exec_driver_sql(self.sql or every_row)

    def batches(self) -> Iterator[pa.RecordBatch]:
        """Yield the rows in at least one batch, from a transaction that is never committed."""
        url, is_connected = self._url(), False
        engine = address.engine_for(url, connect_args=_BY_DRIVER.get(url.drivername, {}))
        try:
            with engine.connect() as connection:
                is_connected = True
                result = self._result(connection)
                names = list(result.keys())
                size = 1 + _CELLS_AT_ONCE // len(names)
                if not (rows := result.fetchmany(size)):
                    raise InputError(self.name, "it has no rows", "Check table or query.")
                while rows:
                    yield pa.record_batch(list(map(column_of, zip(*rows, strict=True))), names)
                    rows = result.fetchmany(size)
        except InputError:
            raise
        except Exception as error:  # each driver has errors of its own, which may quote the URL
            raise self._error(url, error, is_connected) from None

    def copied(self, folder: Path) -> Frame:
        """Return the rows as a copy in `folder`, so that the server is asked only once."""
        paths: list[Path] = []

        def stored() -> Iterator[pa.RecordBatch]:
            for batch in self.batches():
                paths.append(folder / f"{len(paths)}.arrow")
                with paths[-1].open("wb") as file, pa.ipc.new_file(file, batch.schema) as writer:
                    writer.write(batch)
                yield batch

        def read() -> Iterator[pa.RecordBatch]:
            return (pa.ipc.open_file(path.read_bytes()).get_batch(0) for path in paths)

        sha256 = checksum(stored())
        return Frame(self.name, next(read()).schema, read, sha256)
