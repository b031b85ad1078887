"""Writing rows into a new database's raw schema."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import TypeAlias

import pandas as pd
import pyarrow as pa
from duckdb_sqlalchemy import Dialect
from sqlalchemy import Table
from sqlalchemy.schema import CreateSchema, CreateTable, ExecutableDDLElement

from lifegap import raw_schema, shipped
from lifegap.building.engine import streaming
from lifegap.building.scans import spool
from lifegap.building.scans.source import Connection, Scan
from lifegap.ingest.files.source import FileRead
from lifegap.raw_schema import settings, surveys

_HELD_BYTES = 50_000_000
Rows: TypeAlias = pa.Table | pd.DataFrame | Sequence[Mapping[str, object]]


class RawWriter:
    def __init__(self, connection: Connection, base: Path, work: Path, can_scan: bool) -> None:
        self.connection, self._base, self._work = connection, base, work
        self.can_scan = can_scan
        self.scans: list[Scan] = []  # the surveys whose rows stay where they are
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
        self.connection.register("incoming", rows)
        self.connection.execute(
            f"insert into {table.fullname} by name select {', '.join(selected)} from incoming",
            constants,
        )
        self.connection.unregister("incoming")

    def add_respondents(self, survey_id: str, measure: str, batches: Iterable[pa.Table]) -> int:
        """Give their number. A few go into raw.respondents, and many are left to a scan."""
        sizes: list[int] = []

        def counted() -> Iterator[pa.Table]:
            for batch in batches:
                sizes.append(len(batch))
                yield batch

        rest, held = counted(), []
        while self.can_scan and (batch := next(rest, None)) is not None:
            held.append(batch)
            if sum(sizes) >= spool.LEAST_ROWS or sum(one.nbytes for one in held) > _HELD_BYTES:
                path = self._work / f"respondents_{len(self.scans)}.parquet"
                scan = spool.spooled(self.connection, path, survey_id, chain(held, rest))
                self.scans.append(scan)
                return sum(sizes)
        for batch in chain(held, rest):
            self.insert(surveys.respondents, batch, survey_id=survey_id, bmi_measure=measure)
        return sum(sizes)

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

    def record_unseen(self, name: str, format_: str, rows: int) -> None:
        """List a source that has no checksum, since only a cluster can read it."""
        if name not in self._files:
            self._files.add(name)
            row = {"sha256": None, "format": format_, "rows_read": rows}
            self.insert(settings.source_files, [row], path=name)


@contextmanager
def new_raw_schema(
    connection: Connection, base: Path, work: Path, can_scan: bool
) -> Iterator[RawWriter]:
    """Create the raw tables. `base` is the folder that input paths start from."""
    dialect = Dialect()
    tables = (CreateTable(table) for table in raw_schema.metadata.tables.values())
    statements: list[ExecutableDDLElement] = [CreateSchema(raw_schema.SCHEMA), *tables]
    with streaming(connection):
        connection.execute(";".join(str(one.compile(dialect=dialect)) for one in statements))
        yield RawWriter(connection, base.absolute(), work, can_scan)
