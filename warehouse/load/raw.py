"""The raw schema, which is all that the dbt models read. models/sources.yml describes each table.

Each loader declares the tables that it fills. The study's settings are tables too, so none of
a user's text passes through Jinja.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TypeAlias, TypeVar

import pandas as pd
import pyarrow as pa

from lifegap import shipped
from lifegap.engine import execute_with_rows, with_little_memory
from lifegap.ingest.errors import Advice
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mistakes import Mistake
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.respondents import presets
from lifegap.load.scans import spool
from lifegap.load.scans.source import Connection, Scan
from lifegap.results.build_inputs import storable

# Each table's columns, with their types and constraints.
TABLES: dict[str, dict[str, str]] = {}


def raw_table(name: str, required: str, optional: str = "") -> str:
    """Declare a table by its columns, as in "year int, sex text", and return its full name."""
    TABLES[f"raw.{name}"] = {
        column: kind + constraint
        for columns, constraint in ((required, " not null"), (optional, ""))
        for column, kind in map(str.split, filter(None, columns.split(",")))
    }
    return f"raw.{name}"


SOURCE_FILES = raw_table("source_files", "path text, format text, rows_read bigint", "sha256 text")
NOTES = raw_table(
    "notes", "level text, subject text, message text, cause text", "remedy text, check_name text"
)
RESPONDENTS = raw_table(
    "respondents",
    "survey_id text, bmi_measure text, source_row bigint, is_proxy bool, is_pregnant bool",
    "is_filtered_out bool, subgroup text, replicate_weights double[], stratum text, psu text, "
    "survey_weight double, sex text, age double, bmi double, height_cm double, "
    "weight_kg double, fpc double, factor_levels text",
)

T = TypeVar("T")
_HELD_BYTES = 50_000_000
Rows: TypeAlias = pa.Table | pd.DataFrame | Sequence[Mapping[str, object]]


class RawWriter:
    def __init__(self, connection: Connection, base: Path, work: Path, can_scan: bool) -> None:
        self._connection, self._base, self._work = connection, base, work
        self._held: dict[str, list[dict[str, object]]] = defaultdict(list)
        self.can_scan = can_scan
        self.scans: list[Scan] = []  # the surveys whose rows stay where they are
        self._files: set[str] = set()
        self._notes: set[tuple[str, str, str]] = set()

    @property
    def connection(self) -> Connection:
        """The connection, after the rows that were held have been inserted."""
        self.flush()
        return self._connection

    def flush(self) -> None:
        while self._held:
            table, rows = self._held.popitem()
            names = dict.fromkeys(name for row in rows for name in row)
            self.insert(table, pa.table({name: [row.get(name) for row in rows] for name in names}))

    def insert(self, table: str, rows: Rows, **constants: object) -> None:
        """Add `rows`, each with `constants`. A frame's columns that `table` lacks are left out.

        Rows that come one by one are buffered, as an insert for each would be slow.
        """
        if isinstance(rows, pd.DataFrame):
            declared = rows[rows.columns.intersection(list(TABLES[table]))]
            rows = pa.Table.from_pandas(declared, preserve_index=False)
        elif not isinstance(rows, pa.Table):
            self._held[table] += [{**row, **constants} for row in rows]
            return
        if not len(rows):
            return
        selected = [f'${name} as "{name}"' for name in constants]
        selected += [f'"{name}"' for name in rows.column_names if name not in constants]
        sql = f"insert into {table} by name select {', '.join(selected)} from incoming"
        execute_with_rows(self._connection, sql, rows, constants)

    def add_respondents(self, survey_id: str, measure: str, batches: Iterable[pa.Table]) -> int:
        """Return their number. A small survey goes into raw.respondents, a large one to a scan."""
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
            add = partial(self.insert, RESPONDENTS, batch, survey_id=survey_id, bmi_measure=measure)
            with_little_memory(self._connection, add)
        return sum(sizes)

    def note(self, subject: str, message: str, level: str = "note") -> None:
        if (subject, message, level) in self._notes:
            return
        self._notes.add((subject, message, level))
        row: dict[str, object] = {"message": str(message), "cause": message.removesuffix(".")}
        if isinstance(message, Advice):
            row |= {"cause": message.cause, "remedy": message.remedy}
        if isinstance(message, Mistake):
            row["check_name"] = message.check
        self.insert(NOTES, [row], level=level, subject=subject)

    def record(self, file: FileRead) -> None:
        """List a source once, by a path that does not depend on this machine."""
        name = str(file.source)
        if isinstance(file.source, SourceFile):
            path = file.source.location.absolute()
            name = (path.relative_to(self._base) if self._base in path.parents else path).as_posix()
            for shipped_in in filter(path.is_relative_to, (shipped.DATA, presets.FOLDER.parent)):
                name = f"built-in:{path.relative_to(shipped_in).as_posix()}"
        if name not in self._files:
            self._files.add(name)
            row = {"sha256": file.source.sha256, "format": file.format, "rows_read": file.rows}
            self.insert(SOURCE_FILES, [row], path=storable(name))

    def shipped(self, path: Path, format: str) -> pd.DataFrame:
        """Return a table that ships with lifegap, and list it among the sources."""
        rows = pd.read_csv(path, comment="#")
        self.record(FileRead(SourceFile(path), format, len(rows)))
        return rows

    def report(self, subject: str, reading: Reading[T]) -> T:
        """Record a reading's sources, notes and warnings, and return its rows."""
        for file in reading.files:
            self.record(file)
            for message in file.warnings:
                self.note(subject, message, "warning")
        for level, messages in (("note", reading.notes), ("warning", reading.warnings)):
            for message in messages:
                self.note(subject, message, level)
        return reading.rows


@contextmanager
def new_raw_schema(
    connection: Connection, base: Path, work: Path, can_scan: bool
) -> Iterator[RawWriter]:
    """Create the raw tables. `base` is the folder that input paths start from."""
    script = ["begin", "create schema raw"]
    for name, columns in TABLES.items():
        declared = ", ".join(f'"{column}" {kind}' for column, kind in columns.items())
        script.append(f"create table {name} ({declared})")
    connection.execute(";".join([*script, "commit"]))
    yield (raw := RawWriter(connection, base.absolute(), work, can_scan))
    raw.flush()
