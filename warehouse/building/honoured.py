"""The settings of dbt that our runner honours.

A build refuses every other setting, so that it never silently differs from plain dbt.
"""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from lifegap.messages import BuildError

# Each setting's allowed values. None allows any value, for a setting that compiling has already
# applied or that is only documentation.
Allowed = Mapping[str, list[Any] | None]

_PROJECT: Allowed = {
    **dict.fromkeys(("name", "profile", "require-dbt-version", "models", "data_tests")),
    # The cache of the compiled graph watches these folders alone.
    "model-paths": [["models"]],
    "macro-paths": [["macros"]],
    "test-paths": [["tests/dbt"]],
    "flags": [{"send_anonymous_usage_stats": False}],
}
_PROFILE: Allowed = {"type": ["duckdb"], "path": None, "threads": None}
_NODE: Allowed = {
    **dict.fromkeys(("enabled", "schema", "tags", "meta", "docs", "group", "access", "where")),
    "database": ["published"],
    "resource_type": ["model", "test"],
    "package_name": ["lifegap"],
    "materialized": ["table", "view", "test"],
    "contract": [{"enforced": value, "alias_types": True} for value in (True, False)],
    "persist_docs": [{"relation": True, "columns": True}],
    # The rest are dbt's defaults.
    "severity": ["ERROR", "error"],
    "fail_calc": ["count(*)"],
    "warn_if": ["!= 0"],
    "error_if": ["!= 0"],
    "lookback": [1],
    "on_schema_change": ["ignore"],
    "on_configuration_change": ["apply"],
}
_OUTSIDE_CONFIG = ("resource_type", "package_name", "constraints", "version")
_COLUMN: Allowed = dict.fromkeys(
    ("name", "description", "data_type", "doc_blocks", "config", "meta", "tags")
)
# The graph is compiled once, so Jinja may not read the environment, the clock or the database.
_JINJA = {"ref", "source", "config", "doc", "this", "target"}


def _check(owner: str, settings: Mapping[str, Any], allowed: Allowed) -> None:
    for key, value in settings.items():
        values = allowed.get(key, [])
        if values is not None and value not in (None, [], {}, *values):
            raise BuildError(f"{owner} sets {key} to {value}, which no build honours")


def check_node(node: dict[str, Any]) -> None:
    name, config = node["name"], node["config"]
    _check(name, {key: node.get(key) for key in _OUTSIDE_CONFIG}, _NODE)
    # dbt gives an alias to a test with a long name. It would name only its stored failures.
    _check(name, config | {"alias": None} if node["resource_type"] == "test" else config, _NODE)
    for column in node["columns"].values():
        _check(f"{name}.{column['name']}", column, _COLUMN)
    if node["language"] == "python" or node["schema"] == "main":  # only tables are published
        _check(name, {"materialized": config["materialized"]}, {"materialized": ["table"]})
    if "respondents" in node["tags"]:  # these may run on Spark, and only their sums come back
        _check(name, {"persist_docs": config.get("persist_docs")}, {})


def _macros(manifest: dict[str, Any]) -> set[str]:
    """Return the names of our macros. None may replace one of dbt's, which a build never calls."""
    names = {tuple(id_.split(".")[1:]) for id_ in manifest["macros"]}
    ours = {name for package, name in names if package == "lifegap"}
    dbts = {name for package, name in names if package != "lifegap"} - {"generate_schema_name"}
    for name in ours:
        if name in dbts or re.search("^materialization_|__", name):
            raise BuildError(f"the macro {name} replaces one of dbt's, which no build honours")
    return ours


def check_project(folder: Path, files: Iterable[Path], manifest: dict[str, Any]) -> None:
    """Check what the manifest's nodes do not show: the project's settings, and its Jinja."""
    import jinja2.meta
    import yaml

    project, profiles = folder / "dbt_project.yml", folder / "profiles.yml"
    _check(project.name, yaml.safe_load(project.read_bytes()), _PROJECT)
    for output in yaml.safe_load(profiles.read_bytes())["lifegap"]["outputs"].values():
        _check(profiles.name, output, _PROFILE)
    _check("the project", {"functions": list(manifest.get("functions", []))}, {})
    known = _JINJA | _macros(manifest)
    jinja = jinja2.Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
    for file in files:
        # A build clears the variable in the profile's path.
        if file.suffix in (".sql", ".yml", ".yaml") and file != profiles:
            text = re.sub(r"(\{%-?\s*(end)?)test\b", r"\1macro", file.read_text("utf-8"))
            try:
                used = jinja2.meta.find_undeclared_variables(jinja.parse(text))
            except jinja2.TemplateError as error:
                raise BuildError(f"{file.name} has Jinja that no build honours: {error}") from error
            if unknown := used - known:
                raise BuildError(f"{file.name} uses {min(unknown)}, which no build honours")
