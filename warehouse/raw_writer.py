"""Writing rows into a new database's raw schema."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

import duckdb
import pandas as pd
import pyarrow as pa
from sqlalchemy import URL, Table, create_engine
from sqlalchemy.pool import NullPool
from sqlalchemy.schema import CreateSchema

from lifegap import raw_schema, shipped
from lifegap.engine import working_database
from lifegap.ingest.files import FileRead
from lifegap.raw_schema import settings
from lifegap.study import Study

Rows: TypeAlias = pa.Table | pd.DataFrame | Sequence[Mapping[str, object]]


class RawWriter:
    def __init__(self, connection: duckdb.DuckDBPyConnection, base: Path) -> None:
        self._connection, self._base = connection, base
        self._files: set[str] = set()

    def insert(self, table: Table, rows: Rows, **constants: object) -> None:
        """Add `rows`, each with `constants`. Columns that `table` lacks are left out."""
        if isinstance(rows, pd.DataFrame):
            own = rows[rows.columns.intersection(table.columns.keys())]
            rows = pa.Table.from_pandas(own, preserve_index=False)
        elif not isinstance(rows, pa.Table):
            rows = pa.Table.from_pylist(list(rows))
        if not len(rows):
            return
        selected = [f'${name} as "{name}"' for name in constants]
        selected += [f'"{name}"' for name in rows.column_names if name not in constants]
        self._connection.register("incoming", rows)
        self._connection.execute(
            f"insert into {table.fullname} by name select {', '.join(selected)} from incoming",
            constants,
        )
        self._connection.unregister("incoming")

    def note(self, subject: str, message: str, level: str = "note") -> None:
        self.insert(settings.notes, [{"level": level, "subject": subject, "message": message}])

    def record(self, file: FileRead) -> None:
        """List a file in source_files, once, by a path that does not depend on this machine."""
        path = file.source.location.absolute()
        if path.is_relative_to(shipped.DATA):
            name = f"built-in:{path.relative_to(shipped.DATA).as_posix()}"
        else:
            name = (path.relative_to(self._base) if self._base in path.parents else path).as_posix()
        if name not in self._files:
            self._files.add(name)
            row = {"sha256": file.source.sha256, "format": file.format, "rows_read": file.rows}
            self.insert(settings.source_files, [row], path=name)


@contextmanager
def new_raw_schema(database: Path, base: Path, study: Study) -> Iterator[RawWriter]:
    """Create `database` with the raw tables. `base` is the folder that input paths start from."""
    engine = create_engine(URL.create("duckdb", database=str(database)), poolclass=NullPool)
    with engine.begin() as connection:
        connection.execute(CreateSchema(raw_schema.SCHEMA))
        raw_schema.metadata.create_all(connection, checkfirst=False)
    with working_database(database, study) as native:
        yield RawWriter(native, base.absolute())
