"""What differs between two warehouses: their inputs, and their results by key."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import duckdb

from lifegap.building.provenance.freshness import Change, compared
from lifegap.building.provenance.record import read_record
from lifegap.diff.tables import TableDiff
from lifegap.results import catalog
from lifegap.results.build_inputs import Input
from lifegap.results.database import open_warehouse, quote_literal

# These tell of the inputs or of the build, and are no results.
_RECORDS = (
    "build_info", "build_inputs", "build_steps", "build_tests", "source_files", "warehouse_info",
    "data_dictionary",
)  # fmt: skip
_FIRST = ("life_expectancy_lost", "attributable_death_totals", "life_expectancy_gap_summary")


@dataclass(frozen=True)
class Side:
    path: Path
    database: str
    built_at: datetime | None
    tables: dict[str, catalog.Relation]
    files: list[Input]
    recorded: list[Input]
    info: list[Input]


@dataclass(frozen=True)
class Diff:
    old: Side
    new: Side
    inputs: list[Change]
    tables: list[TableDiff]
    same_tables: int


def _side(db: duckdb.DuckDBPyConnection, path: Path, database: str) -> Side:
    db.execute(f"use {database}")
    record = read_record(db)
    tables = {table.name: table for table in catalog.describe(db)}
    files = db.execute("select path, sha256 from source_files").fetchall()
    info = db.execute("unpivot (select columns(*)::varchar from warehouse_info) on *").fetchall()
    kinds = ("study", "setting", "code", "library")
    return Side(
        path,
        database,
        record.built_at if record else None,
        tables,
        [Input("file", *row) for row in files],
        [one for one in record.inputs if one.kind in kinds] if record else [],
        [Input("setting", *row) for row in info],
    )


def _input_changes(old: Side, new: Side) -> list[Change]:
    others = (old.recorded, new.recorded) if old.recorded and new.recorded else (old.info, new.info)
    return [*compared(old.files, new.files), *compared(*others)]


@contextmanager
def differences(old: Path, new: Path, names: Sequence[str], tolerance: float) -> Iterator[Diff]:
    """Compare the tables in `names`, or else every table of results."""
    open_warehouse(old).close()
    with open_warehouse(new) as db:
        after = before = _side(db, new, "lifegap")
        if not old.samefile(new):
            db.execute(f"attach {quote_literal(old.absolute())} as earlier (read_only)")
            before = _side(db, old, "earlier")
        known = sorted({*before.tables, *after.tables})
        catalog.check_names(names, known, "--table")
        ordered = [name for name in (*_FIRST, *known) if name in known and name not in _RECORDS]
        tables = [
            TableDiff(
                db,
                name,
                (before.database, before.tables.get(name)),
                (after.database, after.tables.get(name)),
                tolerance,
            )
            for name in dict.fromkeys(names or ordered)
        ]
        moved = [table for table in tables if table.differs]
        yield Diff(before, after, _input_changes(before, after), moved, len(tables) - len(moved))
