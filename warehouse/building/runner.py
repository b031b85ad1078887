"""Running the compiled dbt graph, data tests included, on a loaded database."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import partial
from graphlib import TopologicalSorter
from itertools import zip_longest
from threading import Lock
from typing import TYPE_CHECKING, Any

import duckdb

from lifegap.building.graph import Node
from lifegap.engine import execute_with_rows, with_little_memory
from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError, Progress, is_interruption
from lifegap.results.catalog import Column, Relation, comments, definition
from lifegap.results.database import quote_name

if TYPE_CHECKING:
    import pyarrow as pa

    from lifegap.load.scans.source import Scan

# The compiled models name these two databases, after profiles.yml and dbt_project.yml.
DATABASE_NAME = "lifegap_dev.duckdb"
PUBLISHED = "published"

_STAGE = "Running models and data tests"
_PART_ROWS = 500_000
_MOST_WORKERS = 4
# Python models import libraries as they go, which is not safe in two threads at once.
_ONE_PYTHON_MODEL = Lock()
# A full disk is not a model's fault, so these pass through to the caller.
DISK_ERRORS = (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException)

Connection = duckdb.DuckDBPyConnection


@dataclass(frozen=True)
class Plan:
    """How to run a study's models. No result depends on it."""

    is_small: bool = False  # then each query has one thread, and several queries run at once
    low_memory_bytes: float | None = None  # the limit under which each model is tried first


@dataclass(frozen=True)
class NodeResult:
    name: str
    kind: str  # model or test
    status: str  # success or pass; skipped where the study lacks its inputs
    seconds: float
    failures: int | None  # the rows that a test found
    model: str | None  # the last model that a test reads


Run = Callable[[Connection, Node], NodeResult]


def _declared(node: Node) -> Relation:
    columns = (Column(name, type_, text) for name, (type_, text) in node.columns.items())
    return Relation(node.name, node.description, tuple(columns))


def _check_contract(connection: Connection, node: Node, rows: duckdb.DuckDBPyRelation) -> None:
    """Raise unless `rows` have the contract's columns in its order, as dbt would give them."""
    found = [f"{name} {type_}" for name, type_ in zip(rows.columns, rows.types, strict=True)]
    promised = [f"{name} {connection.sqltype(type_)}" for name, (type_, _) in node.columns.items()]
    for one, due in zip_longest(found, promised, fillvalue="no column"):
        if one != due:
            raise BuildError(f"{node.name} breaks its contract: it has {one} where {due} is due.")


def _read_ahead(stream: "pa.RecordBatchReader") -> Iterator["pa.Table"]:
    """Yield a model's rows in one or more parts, each made while the one before is stored."""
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


def _run_python(connection: Connection, node: Node) -> None:
    import pyarrow as pa

    module: dict[str, Any] = {"__name__": node.name}
    exec(compile(node.code, node.path, "exec"), module)
    dbt = module["dbtObj"](lambda relation: connection.sql(f"from {relation}"))
    rows = module["model"](dbt, connection)
    parts = _read_ahead(rows) if isinstance(rows, pa.RecordBatchReader) else [rows]
    for number, part in enumerate(parts):
        start = "insert into {}" if number else "create or replace table {} as"
        execute_with_rows(connection, f"{start.format(node.relation)} from incoming", part)


def _run_model(connection: Connection, node: Node) -> None:
    if node.language == "sql":
        connection.execute(f"create or replace {node.kind} {node.relation} as (\n{node.code}\n)")
    else:
        with _ONE_PYTHON_MODEL:
            _run_python(connection, node)


def _create_empty(connection: Connection, node: Node) -> None:
    if not all(type_ for type_, _ in node.columns.values()):
        raise BuildError(f"{node.name} can be made empty, so each of its columns needs a data_type")
    connection.execute(definition(_declared(node), node.relation))


def _run_test(connection: Connection, node: Node) -> None:
    ((failures,),) = connection.execute(f"select count(*) from (\n{node.code}\n)").fetchall()
    if failures:
        raise BuildError(f"the data test {node.name} failed on {failures:,} rows.")


def _has_rows(connection: Connection, table: str) -> bool:
    return bool(connection.execute(f"select 1 from {table} limit 1").fetchall())


def _skipped(connection: Connection, nodes: list[Node]) -> set[str]:
    """Return the models whose inputs the study lacks, and the tests that read any of them."""
    needs = {node.needs for node in nodes if node.needs}
    lacking = {name for name in needs if not _has_rows(connection, name)}
    models = {node.name for node in nodes if node.needs in lacking}
    return models | {n.name for n in nodes if n.kind == "test" and models.intersection(n.parents)}


def _run(connection: Connection, node: Node, is_skipped: bool, is_read: bool) -> None:
    if not is_skipped:
        (_run_test if node.kind == "test" else _run_model)(connection, node)
        if node.has_contract:
            _check_contract(connection, node, connection.table(node.relation))
    elif node.kind != "test" and (is_read or node.schema == "main"):
        _create_empty(connection, node)
    else:
        return
    if node.is_described:
        connection.execute(comments(_declared(node), node.relation, node.kind))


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
    """Make a table that sums respondents, whether they are loaded or scanned."""
    from lifegap.building.reduction import add_scanned

    _check_contract(connection, node, connection.sql(node.code))  # an insert would cast silently
    _create_empty(connection, node)
    if _has_rows(connection, "raw.respondents"):
        insert = f"insert into {node.relation} by name (\n{node.code}\n)"
        with_little_memory(connection, partial(connection.execute, insert))
    for scan in scans:
        add_scanned(connection, node, {other.name: other for other in nodes}, scan)


def _run_at_once(
    connection: Connection, nodes: list[Node], progress: Progress, run: Run
) -> list[NodeResult]:
    """Run each node as soon as its parents are made, several at once and with one thread each.

    A small study's time goes into planning hundreds of queries, and one thread plans a query.
    """
    query = "select current_setting('threads'), current_database()"
    ((threads, database),) = connection.execute(query).fetchall()
    connection.execute("set threads = 1")

    def run_on_cursor(node: Node) -> NodeResult:
        with connection.cursor() as cursor:
            return run(cursor.execute(f"set enable_progress_bar = false; use {database}"), node)

    indices = {node.name: index for index, node in enumerate(nodes)}
    parents = ([indices[name] for name in node.parents] for node in nodes)
    graph = TopologicalSorter(dict(enumerate(parents)))
    graph.prepare()
    running: dict[Future[NodeResult], int] = {}
    results: dict[int, NodeResult] = {}
    # There is one worker more than cores, because a Python model may have to wait its turn.
    pool = ThreadPoolExecutor(min(threads + (threads > 1), _MOST_WORKERS))
    try:
        while graph.is_active():
            running |= {pool.submit(run_on_cursor, nodes[i]): i for i in graph.get_ready()}
            for ended in wait(running, return_when=FIRST_COMPLETED).done:
                index = running.pop(ended)
                progress(_STAGE, nodes[index].name, len(results) / len(nodes))
                results[index] = ended.result()
                graph.done(index)
    finally:
        pool.shutdown(cancel_futures=True)
    return [results[index] for index in range(len(nodes))]


def _run_in_turn(
    connection: Connection, nodes: list[Node], progress: Progress, run: Run
) -> list[NodeResult]:
    results = []
    for done, node in enumerate(nodes):
        progress(_STAGE, node.name, done / len(nodes))
        results.append(run(connection, node))
    return results


def run_nodes(
    connection: Connection,
    nodes: list[Node],
    progress: Progress,
    scans: Sequence["Scan"],
    plan: Plan,
) -> list[NodeResult]:
    """Build and test `nodes` on a loaded database, and return their results in the same order.

    The marts, and nothing else, are made in the attached database `PUBLISHED`.
    """
    from threadpoolctl import threadpool_limits

    skipped = _skipped(connection, nodes)
    read = {name for node in nodes if node.name not in skipped for name in node.parents}
    for schema in {node.schema for node in nodes if node.kind != "test"}:
        connection.execute(f"create schema if not exists {quote_name(schema)}")

    def run(connection: Connection, node: Node) -> NodeResult:
        start = time.perf_counter()
        step = partial(_run, connection, node, node.name in skipped, node.name in read)
        try:
            if node.kind == "table" and "respondents" in node.tags and node.name not in skipped:
                _reduce(connection, node, nodes, scans)
            elif plan.low_memory_bytes is not None:
                with_little_memory(connection, step, plan.low_memory_bytes)
            else:
                step()
        except (BuildError, InputError, *DISK_ERRORS):
            raise
        except Exception as error:
            raise _failure(node, error) from error
        return _result(node, node.name in skipped, time.perf_counter() - start)

    # The matrices are small. More threads would only wait on each other, and round differently.
    with threadpool_limits(1):
        return (_run_at_once if plan.is_small else _run_in_turn)(connection, nodes, progress, run)
