"""Running the compiled dbt graph, data tests included, on a loaded database."""

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

import duckdb

from lifegap.building.graph import Node, with_marts_in
from lifegap.engine import streaming
from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError, Progress, is_interruption
from lifegap.results.catalog import Column, Relation, comments, definition
from lifegap.results.database import quote_name

if TYPE_CHECKING:
    import pyarrow as pa

    from lifegap.load.scans.source import Scan

# The name in profiles.yml, which the compiled models use for their database.
DATABASE_NAME = "lifegap_dev.duckdb"
PUBLISHED = "published"

_STAGE = "Running models and data tests"
_PART_ROWS = 500_000
# A full disk is no fault of a model's, so these pass through to the caller.
DISK_ERRORS = (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException)

Connection = duckdb.DuckDBPyConnection


@dataclass(frozen=True)
class NodeResult:
    name: str
    kind: str  # model or test
    status: str  # success or pass; skipped where the study lacks its inputs
    seconds: float
    failures: int | None  # the rows that a test found
    model: str | None  # the last model that a test reads


def _relation(node: Node) -> str:
    return ".".join(map(quote_name, (node.database, node.schema, node.name)))


def _declared(node: Node) -> Relation:
    columns = (Column(name, type_, text) for name, (type_, text) in node.columns.items())
    return Relation(node.name, node.description, tuple(columns))


def _check_contract(connection: Connection, node: Node, rows: duckdb.DuckDBPyRelation) -> None:
    """dbt would put the columns in the contract's order, so they must stand in it already."""
    found = [f"{name} {type_}" for name, type_ in zip(rows.columns, rows.types, strict=True)]
    promised = [f"{name} {connection.sqltype(type_)}" for name, (type_, _) in node.columns.items()]
    for one, due in zip_longest(found, promised, fillvalue="no column"):
        if one != due:
            raise BuildError(f"{node.name} breaks its contract: it has {one} where {due} is due.")


def _read_ahead(stream: "pa.RecordBatchReader") -> Iterator["pa.Table"]:
    """A model's rows in parts, each made while the one before is stored. There is at least one."""
    import pyarrow as pa

    def read() -> pa.Table:
        batches, rows = [], 0
        while rows < _PART_ROWS and (batch := next(stream, None)) is not None:
            batches.append(batch)
            rows += len(batch)
        return pa.Table.from_batches(batches, stream.schema)

    part = read()
    with ThreadPoolExecutor(1) as pool:
        while len(part) >= _PART_ROWS:
            ahead = pool.submit(read)
            yield part
            part = ahead.result()
    yield part


def _run_model(connection: Connection, node: Node) -> None:
    if node.language == "sql":
        connection.execute(f"create {node.kind} {_relation(node)} as (\n{node.code}\n)")
        return
    module: dict[str, Any] = {"__name__": node.name}
    exec(compile(node.code, node.path, "exec"), module)
    dbt = module["dbtObj"](lambda relation: connection.sql(f"from {relation}"))
    rows = module["model"](dbt, connection)
    parts = _read_ahead(rows) if hasattr(rows, "read_next_batch") else [rows]
    for number, part in enumerate(parts):
        connection.register("model_rows", part)
        start = "insert into {} " if number else "create table {} as "
        connection.execute(start.format(_relation(node)) + "from model_rows")
        connection.unregister("model_rows")


def _create_empty(connection: Connection, node: Node) -> None:
    if not all(type_ for type_, _ in node.columns.values()):
        raise BuildError(f"{node.name} can be made empty, so each of its columns needs a data_type")
    connection.execute(definition(_declared(node), _relation(node)))


def _run_test(connection: Connection, node: Node) -> None:
    ((failures,),) = connection.execute(f"select count(*) from (\n{node.code}\n)").fetchall()
    if failures:
        raise BuildError(f"the data test {node.name} failed on {failures:,} rows.")


def _has_rows(connection: Connection, table: str) -> bool:
    return bool(connection.execute(f"select 1 from {table} limit 1").fetchall())


def _skipped(connection: Connection, nodes: list[Node]) -> set[str]:
    """The models whose inputs the study lacks, and the tests that read any of them."""
    needs = {node.needs for node in nodes if node.needs}
    lacking = {name for name in needs if not _has_rows(connection, name)}
    models = {node.name for node in nodes if node.needs in lacking}
    return models | {n.name for n in nodes if n.kind == "test" and models.intersection(n.parents)}


def _run(connection: Connection, node: Node, is_skipped: bool, is_read: bool) -> None:
    if not is_skipped:
        (_run_test if node.kind == "test" else _run_model)(connection, node)
        if node.has_contract:
            _check_contract(connection, node, connection.table(_relation(node)))
    elif node.kind != "test" and (is_read or node.schema == "main"):
        _create_empty(connection, node)
    else:
        return
    if node.is_described:
        connection.execute(comments(_declared(node), _relation(node), node.kind))


def _failure(node: Node, error: Exception) -> BaseException:
    if is_interruption(error):
        return KeyboardInterrupt()
    if isinstance(error, duckdb.OutOfMemoryException | MemoryError):
        return BuildError(
            f"{node.name} ran out of memory. Raise --memory-limit, or lower --threads or --draws."
        )
    return BuildError(f"{node.name} failed: {type(error).__name__}: {error}")


def _result(node: Node, is_skipped: bool, seconds: float) -> NodeResult:
    if node.kind != "test":
        status = "skipped" if is_skipped else "success"
        return NodeResult(node.name, "model", status, seconds, None, None)
    status, failures = ("skipped", None) if is_skipped else ("pass", 0)
    return NodeResult(node.name, "test", status, seconds, failures, next(iter(node.parents), None))


def _reduce(connection: Connection, node: Node, nodes: list[Node], scans: Sequence["Scan"]) -> None:
    """Make the one table that reads respondents, whether they are loaded or scanned."""
    from lifegap.building.reduction import add_scanned

    _check_contract(connection, node, connection.sql(node.code))  # an insert would cast silently
    _create_empty(connection, node)
    with streaming(connection):
        if _has_rows(connection, "raw.respondents"):
            connection.execute(f"insert into {_relation(node)} by name (\n{node.code}\n)")
        for scan in scans:
            add_scanned(connection, node, {other.name: other for other in nodes}, scan)


def run_nodes(
    connection: Connection, nodes: list[Node], progress: Progress, scans: Sequence["Scan"]
) -> list[NodeResult]:
    """Run `nodes` in their order, or raise BuildError."""
    skipped = _skipped(connection, nodes)
    read = {name for node in nodes if node.name not in skipped for name in node.parents}
    for schema in {node.schema for node in nodes if node.kind != "test"}:
        connection.execute(f"create schema if not exists {quote_name(schema)}")
    results = []
    for done, node in enumerate(nodes):
        progress(_STAGE, node.name, done / len(nodes))
        start = time.perf_counter()
        try:
            if node.kind == "table" and "respondents" in node.tags:
                _reduce(connection, node, nodes, scans)
            else:
                _run(connection, node, node.name in skipped, node.name in read)
        except (BuildError, InputError, *DISK_ERRORS):
            raise
        except Exception as error:
            raise _failure(node, error) from error
        results.append(_result(node, node.name in skipped, time.perf_counter() - start))
    return results


def run_dbt(
    connection: Connection, nodes: list[Node], progress: Progress, scans: Sequence["Scan"]
) -> list[NodeResult]:
    """Build and test every model on a loaded database.

    The marts, and nothing else, are made in the attached database `PUBLISHED`.
    """
    from threadpoolctl import threadpool_limits

    # The matrices are small. More threads would only wait on each other, and round differently.
    with threadpool_limits(1):
        return run_nodes(connection, with_marts_in(PUBLISHED, nodes), progress, scans)
