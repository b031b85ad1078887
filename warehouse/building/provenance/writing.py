"""Adding the tables that record a warehouse's build and describe its other tables."""

import time
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from lifegap import shipped
from lifegap.building.provenance.record import Request
from lifegap.building.runner import NodeResult
from lifegap.engine import execute_with_rows
from lifegap.results import catalog
from lifegap.results.build_inputs import Input, storable
from lifegap.results.catalog import Column
from lifegap.results.labels import labels


class Timings:
    """What a build has done so far, and how long each step took."""

    def __init__(self) -> None:
        self._start = self._last = time.monotonic()
        self.steps: list[tuple[str, str, str, float]] = []
        self.tests: list[tuple[str, str | None, str, int | None, float]] = []

    @property
    def seconds(self) -> float:
        return round(time.monotonic() - self._start, 3)

    def stage_ends(self, name: str) -> None:
        now = time.monotonic()
        self.steps.append(("stage", name, "success", round(now - self._last, 3)))
        self._last = now

    def add_nodes(self, results: Iterable[NodeResult]) -> None:
        for node in results:
            seconds = round(node.seconds, 3)
            if node.kind == "test":
                self.tests.append((node.name, node.model, node.status, node.failures, seconds))
            else:
                self.steps.append((node.kind, node.name, node.status, seconds))


def _create(db: duckdb.DuckDBPyConnection, model: dict[str, Any]) -> None:
    columns = (Column(c["name"], c["data_type"], c["description"]) for c in model["columns"])
    table = catalog.Relation(model["name"], model["description"], tuple(columns))
    db.execute(catalog.definition(table, table.name) + catalog.comments(table, table.name))


def insert(db: duckdb.DuckDBPyConnection, table: str, rows: Sequence[Sequence[object]]) -> None:
    if rows:
        columns = {str(index): column for index, column in enumerate(zip(*rows, strict=True))}
        execute_with_rows(db, f"insert into {table} from incoming", pa.table(columns))


def write_record(
    db: duckdb.DuckDBPyConnection,
    warehouse: Path,
    request: Request,
    inputs: list[Input],
    timings: Timings,
    keys: set[tuple[str, str]],
    names: Mapping[tuple[str, str], str],
) -> None:
    """Add the tables of tables.yml to `db`, which holds the marts and will become `warehouse`."""
    study = None if request.study == shipped.BUILT_IN_STUDY else request.study
    paths = [path and storable(path) for path in (study, request.data, warehouse)]
    built_at = datetime.now(UTC).replace(tzinfo=None, microsecond=0)
    for model in catalog.models_in(catalog.RECORD_TABLES):
        _create(db, model)
        for test in model.get("data_tests", [])[:1]:
            keys = keys | {(model["name"], c) for c in test["unique_key"]["arguments"]["columns"]}
    tables = catalog.describe(db, keys)
    insert(db, "labels", labels(db, tables, names))
    insert(db, "data_dictionary", catalog.dictionary(tables))
    insert(db, "build_inputs", sorted({one[:2]: one for one in inputs}.values()))
    insert(db, "build_tests", timings.tests)
    timings.stage_ends("publish")
    insert(db, "build_steps", [(n, *step) for n, step in enumerate(timings.steps, start=1)])
    insert(db, "build_info", [(built_at, timings.seconds, *paths)])
    db.execute("checkpoint")
