"""The dbt graph as dbt compiles it, cached in the user's cache folder.

A study reaches the models as tables, never through Jinja, so the compiled graph depends on the
code alone. dbt compiles it once for each version of the code, and builds skip its start-up.
"""

import hashlib
import json
import os
import time
from contextlib import suppress
from dataclasses import dataclass
from graphlib import TopologicalSorter
from importlib.metadata import version
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from lifegap.building.dbt import call_dbt
from lifegap.building.honoured import check_node, check_project
from lifegap.messages import BuildError, Progress
from lifegap.models import PROJECT_DIR
from lifegap.results.catalog import key_of
from lifegap.whole_files import write_whole

_PARTS = ("dbt_project.yml", "profiles.yml", "models/**/*.*", "macros/**/*.*", "tests/dbt/**/*.*")
_SUFFIXES = (".sql", ".py", ".yml", ".yaml", ".md")
_KEPT_SECONDS = 30 * 24 * 3600


@dataclass(frozen=True)
class Node:
    """A model or a data test."""

    name: str
    kind: str  # table, view or test
    language: str
    code: str
    path: str
    schema: str
    relation: str  # a model's full name in SQL
    parents: list[str]  # the models that it reads
    sources: list[str]  # the raw tables that it reads
    needs: str | None  # the raw table without whose rows it has nothing to do
    tags: list[str]
    description: str
    columns: dict[str, list[str]]  # each column's declared type, if any, and its description
    has_contract: bool
    is_described: bool  # whether its descriptions go into the database
    key: list[str]  # the columns that a `unique_key` test holds unique


def _manifest(folder: Path) -> dict[str, Any]:
    options = ["--target", "publish", "--no-populate-cache", "--exclude", "resource_type:unit_test"]
    status, output = call_dbt(["compile", *options], PROJECT_DIR, folder)
    if status:
        raise BuildError(f"dbt could not compile the models (status {status}).\n{output}")
    return dict(json.loads((folder / "target" / "manifest.json").read_bytes()))


def _fields(node: dict[str, Any], models: dict[str, Any]) -> dict[str, Any]:
    check_node(node)
    config, test = node["config"], node.get("test_metadata", {})
    return {
        "name": node["name"],
        "kind": config["materialized"],
        "language": node["language"],
        "code": node["compiled_code"],
        "path": node["original_file_path"],
        "schema": node["schema"],
        "relation": node["relation_name"],
        "parents": [models[id_]["name"] for id_ in node["depends_on"]["nodes"] if id_ in models],
        "sources": [".".join(source) for source in node["sources"]],
        "needs": config["meta"].get("needs"),
        "tags": node["tags"],
        "description": node["description"],
        "columns": {
            name: [column["data_type"] or "", column["description"]]
            for name, column in node["columns"].items()
        },
        "has_contract": node["contract"]["enforced"],
        "is_described": bool(config.get("persist_docs")),
        "key": key_of(test["kwargs"]) if test.get("name") == "unique_key" else [],
    }


def in_order(manifest: dict[str, Any]) -> list[dict[str, Any]]:
    """Return the nodes with each model after its parents, and each test after its last model."""
    nodes = dict(sorted(manifest["nodes"].items()))
    models = {id_: node for id_, node in nodes.items() if node["resource_type"] == "model"}
    fields = [_fields(node, models) for node in nodes.values()]
    graph = {node["name"]: node["parents"] for node in fields if node["kind"] != "test"}
    positions = {name: index for index, name in enumerate(TopologicalSorter(graph).static_order())}

    def position(node: dict[str, Any]) -> tuple[int, bool]:
        is_test = node["kind"] == "test"
        after = node["parents"] if is_test else [node["name"]]
        return max((positions[name] for name in after), default=-1), is_test

    return sorted(fields, key=position)


def project_files() -> list[Path]:
    files = (file for part in _PARTS for file in PROJECT_DIR.glob(part))
    return sorted(file for file in files if file.suffix in _SUFFIXES)


def _cache_file() -> Path:
    digest = hashlib.sha256(f"{version('dbt-core')} {version('dbt-duckdb')}".encode())
    for file in (Path(__file__), Path(__file__).with_name("honoured.py")):
        digest.update(file.read_bytes())
    for file in [*PROJECT_DIR.glob(".dbtignore"), *project_files()]:
        digest.update(os.fsencode(file.relative_to(PROJECT_DIR)) + b"\0" + file.read_bytes())
    return user_cache_path("lifegap") / f"graph_{digest.hexdigest()[:32]}.json"


def _store(nodes: list[dict[str, Any]], cached: Path) -> None:
    """Cache the graph. The cache only saves time, so an unwritable folder is not an error."""
    with suppress(OSError):
        write_whole(cached, json.dumps(nodes))
        for old in cached.parent.glob("graph_*"):
            if old.stat().st_mtime < time.time() - _KEPT_SECONDS:
                old.unlink()


def compiled_graph(scratch: Path, progress: Progress) -> list[Node]:
    """Return every model and data test, in the order to run them. dbt may write in `scratch`."""
    cached = _cache_file()
    with suppress(OSError, ValueError, TypeError):
        return [Node(**fields) for fields in json.loads(cached.read_bytes())]
    progress("Compiling the models with dbt, once for this version", "", None)
    manifest = _manifest(scratch)
    check_project(PROJECT_DIR, project_files(), manifest)
    nodes = in_order(manifest)
    _store(nodes, cached)
    return [Node(**fields) for fields in nodes]


def key_columns(nodes: list[Node]) -> set[tuple[str, str]]:
    """Return each mart's name with each of its key columns."""
    marts = {node.name for node in nodes if node.schema == "main"}
    keys = {(node.parents[0], column) for node in nodes for column in node.key}
    return {(table, column) for table, column in keys if table in marts}


def leading_to(name: str, nodes: list[Node]) -> list[Node]:
    """Return the part of the graph that the model `name` needs, with its tests."""
    needed = {name}
    for node in reversed(nodes):
        if node.name in needed:
            needed.update(node.parents)
    tests = {n.name for n in nodes if n.kind == "test" and needed.issuperset(n.parents)}
    return [node for node in nodes if node.name in needed | tests]
