"""Having dbt build and test the user's own models, and adding them to a finished warehouse.

dbt works in a separate database, and can only read ours. So no model or hook changes our tables.
"""

import json
import os
import time
from pathlib import Path
from typing import Any

import duckdb

from lifegap.building.dbt import call_dbt, variables_read
from lifegap.building.own_project import NAME, OwnFiles, write_settings
from lifegap.building.provenance.variables import variable_inputs
from lifegap.building.provenance.writing import insert
from lifegap.engine import limits_of, working_database
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.files.staging import clear
from lifegap.messages import log
from lifegap.results import catalog
from lifegap.results.database import attach, quote_literal, quote_name
from lifegap.results.roles import ROLES
from lifegap.study import Study

Node = dict[str, Any]
Connection = duckdb.DuckDBPyConnection

_KEPT = "The last warehouse is as it was."
_HOW_TO_READ = "A model reads a table of lifegap's as {{ source('lifegap', 'headline') }}."


def _file_of(own_files: OwnFiles, node: Node) -> Path:
    return own_files.files.get(Path(node["original_file_path"]).as_posix(), own_files.folder)


def _built(own_files: OwnFiles, project: Path) -> list[Node]:
    """Have dbt build the project, and return each node that it ran, with its `result`."""
    status, output = call_dbt(["build"], project, project)
    nodes = []
    if (results := project / "target" / "run_results.json").exists():
        manifest = json.loads(results.with_name("manifest.json").read_bytes())
        known = manifest["nodes"] | manifest["unit_tests"]
        ran = json.loads(results.read_bytes())["results"]
        nodes = [known[result["unique_id"]] | {"result": result} for result in ran]
    for node in nodes:
        file, subject = _file_of(own_files, node), f"the {node['resource_type']} {node['name']}"
        reason = own_files.as_theirs(str(node["result"]["message"]))
        if node["result"]["status"] in ("error", "fail"):
            raise InputError(file, f"{subject} failed: {reason}", f"Mend it. {_KEPT}")
        if node["result"]["status"] == "warn":
            log.warning("%s: %s warns: %s.", file, subject, reason)
    if status:
        problem = f"dbt cannot build it: {own_files.as_theirs(output)}"
        raise InputError(own_files.folder, problem, f"{_HOW_TO_READ} {_KEPT}")
    return nodes


def _key(model: Node, nodes: list[Node]) -> list[str]:
    """Return the `key` in the model's meta, or else its first column with a `unique` test."""
    unique = [
        node["column_name"]
        for node in nodes
        if node.get("attached_node") == model["unique_id"]
        and node.get("test_metadata", {}).get("name") == "unique"
    ]
    key = model["config"]["meta"].get("key") or unique[:1]
    return [key] if isinstance(key, str) else key


def _copy(db: Connection, file: Path, node: Node, key: list[str]) -> catalog.Relation:
    """Copy a model into the warehouse. A view becomes a table, which can be exported."""
    name = quote_name(node["alias"])
    try:
        db.execute(f"create table {name} as from {node['relation_name']}")
    except duckdb.Error as error:
        raise InputError(file, f"its rows cannot be read: {error}", f"Mend it. {_KEPT}") from error
    declared = {column.casefold(): about for column, about in node["columns"].items()}
    columns = []
    for column, type_ in zip(db.table(name).columns, db.table(name).types, strict=True):
        about = declared.get(column.casefold(), {})
        role = (about.get("meta", {}) | about.get("config", {}).get("meta", {})).get("role")
        if role not in (None, *ROLES):
            problem = f"the role {quoted(role)} of the column {column} is not known"
            raise InputError(file, problem, f"Use one of: {listed(ROLES)}.")
        text = about.get("description", "")
        columns.append(catalog.Column(column, str(type_), text, column in key, role))
    table = catalog.Relation(node["alias"], node["description"], tuple(columns))
    db.execute(catalog.comments(table, name))
    return table


def _record(db: Connection, nodes: list[Node], made: list[Node], seconds: float) -> None:
    ((last,),) = db.execute("select max(step) from build_steps").fetchall()
    steps = [("own model", n["alias"], "success", n["result"]["execution_time"]) for n in made]
    steps.append(("stage", "own models", "success", seconds))
    insert(db, "build_steps", [(n, *step) for n, step in enumerate(steps, start=last + 1)])
    names = {node["unique_id"]: node["alias"] for node in made}
    tests = [
        (
            f"{NAME}.{node['name']}",
            names.get(node.get("attached_node")),
            *(node["result"][name] for name in ("status", "failures", "execution_time")),
        )
        for node in nodes
        if node["resource_type"] == "test"
    ]
    insert(db, "build_tests", tests)
    db.execute("update build_info set seconds = seconds + ?", [seconds])


def add_own_models(own_files: OwnFiles, warehouse: Path, work: Path, study: Study) -> None:
    """Build the user's models in the folder `work`, after clearing the respondents out of it."""
    start, project = time.monotonic(), work.absolute() / NAME
    clear(work)
    with attach(warehouse) as db:
        ours = [table.name for table in catalog.describe(db)]
    write_settings(
        project,
        {"database": "lifegap", "tables": [{"name": name} for name in ours]},
        attach=[
            {"path": os.path.relpath(warehouse, project), "alias": "lifegap", "read_only": True}
        ],
        config_options=limits_of(study),
        settings={"enable_external_access": False},  # or a model could open a survey's file
    )
    own_files.write(project)
    nodes = _built(own_files, project)
    made = [node for node in nodes if node["resource_type"] in ("model", "seed", "snapshot")]
    taken = {*ours, "lifegap_exports"}
    for node in made:
        if node["alias"].casefold() in taken:
            problem = f"the warehouse already has a table {quoted(node['alias'])}"
            raise InputError(
                _file_of(own_files, node), problem, f"Give the model another name. {_KEPT}"
            )
        taken.add(node["alias"].casefold())
    with working_database(warehouse, study, name="lifegap") as db:
        db.execute(f"attach {quote_literal(project / f'{NAME}.duckdb')} as {NAME} (read_only)")
        db.execute("set enable_external_access = false")  # a view is read only now
        tables = [_copy(db, _file_of(own_files, node), node, _key(node, nodes)) for node in made]
        insert(db, catalog.DICTIONARY, catalog.dictionary(tables))
        insert(db, "build_inputs", variable_inputs(variables_read(project)))
        _record(db, nodes, made, round(time.monotonic() - start, 3))
