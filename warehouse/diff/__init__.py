"""What differs between two warehouses: their inputs, and their results by key."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import duckdb

from lifegap.building.provenance.freshness import Change, compared
from lifegap.building.provenance.record import read_record
from lifegap.diff.tables import TableDiff, Version
from lifegap.results import catalog
from lifegap.results.build_inputs import Input
from lifegap.results.database import attach_beside, open_warehouse, quote_name

# These tables describe the inputs or the build, and hold no results.
_RECORDS = (
    "build_info", "build_inputs", "build_steps", "build_tests", "source_files", "warehouse_info",
    "data_dictionary",
)  # fmt: skip
_FIRST = ("life_expectancy_lost", "attributable_death_totals", "life_expectancy_gap_summary")


@dataclass(frozen=True)
class Side:
    path: Path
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


def _side(db: duckdb.DuckDBPyConnection, path: Path) -> Side:
    record = read_record(db)
    tables = {table.name: table for table in catalog.describe(db)}
    files = db.execute("select path, sha256 from source_files").fetchall()
    info = db.execute("unpivot (select columns(*)::varchar from warehouse_info) on *").fetchall()
    kinds = ("study", "setting", "code", "library")
    return Side(
        path,
        record.built_at if record else None,
        tables,
        [Input("file", *row) for row in files],
        [one for one in record.inputs if one.kind in kinds] if record else [],
        [Input("setting", *row) for row in info],
    )


def _input_changes(old: Side, new: Side) -> list[Change]:
    others = (old.recorded, new.recorded) if old.recorded and new.recorded else (old.info, new.info)
    return [*compared(old.files, new.files), *compared(*others)]


def _version(side: Side, sql_names: dict[str, str], name: str) -> Version | None:
    return Version(side.tables[name], sql_names[name]) if name in side.tables else None


@contextmanager
def differences(old: Path, new: Path, names: Sequence[str], tolerance: float) -> Iterator[Diff]:
    """Compare the tables in `names`, or else every table of results."""
    with open_warehouse(old) as db:
        before = _side(db, old)
    with open_warehouse(new) as db:
        after = _side(db, new)
        old_names = new_names = {name: quote_name(name) for name in after.tables}
        if not old.samefile(new):
            old_names = attach_beside(db, old, list(before.tables))
        known = sorted({*before.tables, *after.tables})
        catalog.check_names(names, known, "--table")
        ordered = [name for name in (*_FIRST, *known) if name in known and name not in _RECORDS]
        tables = [
            TableDiff(
                db,
                name,
                _version(before, old_names, name),
                _version(after, new_names, name),
                tolerance,
            )
            for name in dict.fromkeys(names or ordered)
        ]
        moved = [table for table in tables if table.differs]
        yield Diff(before, after, _input_changes(before, after), moved, len(tables) - len(moved))
