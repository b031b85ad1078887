"""What a warehouse records of how it was built."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

import duckdb

from lifegap import shipped
from lifegap.ingest.errors import InputError
from lifegap.results.build_inputs import Input, stored_path
from lifegap.results.database import open_warehouse

# Stands for the file of a study that was given as keys, in the folder that its paths start from.
NO_FILE = "(no file)"


def default_study(folder: Path) -> Path:
    study = folder / "lifegap.toml"
    return study if study.exists() else shipped.BUILT_IN_STUDY


@dataclass(frozen=True)
class Request:
    """What a build is asked for. Paths are absolute; `options` are those given, as text."""

    study: Path
    data: Path | None
    options: dict[str, str]
    given: Input | None = None  # the study, if it has no file
    keys: Mapping[str, Any] | None = field(default=None, repr=False)  # its keys, while it is built

    @property
    def base(self) -> Path:
        return self.data or self.study.parent


@dataclass(frozen=True)
class Record:
    built_at: datetime
    warehouse: Path
    study: Path | None
    data: Path | None
    inputs: list[Input]
    unseen_sources: list[str]
    lost_tables: list[str]

    def values(self, kind: str) -> dict[str, str]:
        return {one.name: one.value or "" for one in self.inputs if one.kind == kind}

    def checksums(self) -> dict[tuple[str, str], str]:
        return {(one.name, one.stamp): one.value for one in self.inputs if one.stamp and one.value}

    def request(self, warehouse: Path) -> Request:
        """Return the request that would build the warehouse again, where it lies now.

        A study and data that were moved or copied with it are found in their new folder.
        """

        folder = warehouse.resolve().parent

        def followed(path: Path) -> Path:
            try:
                way = os.path.relpath(path, self.warehouse.parent)
            except ValueError:  # another drive
                return path
            moved = Path(os.path.normpath(folder / way))
            return moved if folder != self.warehouse.parent and moved.exists() else path

        options = self.values("option")
        if self.study is None:
            return Request(shipped.BUILT_IN_STUDY, None, options)
        if self.study.name == NO_FILE:
            given = next(one for one in self.inputs if one.kind == "study")
            return Request(followed(self.study.parent) / NO_FILE, None, options, given)
        study = followed(self.study)
        has_moved = study.resolve() != self.study.resolve()
        data = followed(self.data) if self.data and has_moved else self.data
        return Request(study, data, options)


def read_record(db: duckdb.DuckDBPyConnection) -> Record | None:
    """Return the warehouse's record of its build, or None if it has none."""

    def column(query: str) -> list[str]:
        return [value for (value,) in db.execute(query).fetchall()]

    try:
        query = "select built_at, warehouse_path, study_path, data_path from build_info"
        info = db.execute(query).fetchone()
        inputs = db.execute("select kind, name, value, stamp from build_inputs").fetchall()
        unseen = column("select path from source_files where starts_with(format, 'spark_')")
        lost = column(
            "select table_name from data_dictionary except from (show tables) order by all"
        )
    except (duckdb.CatalogException, duckdb.BinderException):
        return None
    if info is None:
        return None
    built_at, warehouse, study, data = info
    return Record(
        built_at,
        Path(warehouse),
        study and stored_path(study),
        data and stored_path(data),
        [Input(*row) for row in inputs],
        unseen,
        lost,
    )


def record_at(path: Path) -> Record | None:
    """Return the record of the warehouse at `path`, or None if there is none that can be read."""
    try:
        with open_warehouse(path) as db:
            return read_record(db)
    except (InputError, duckdb.Error):
        return None
