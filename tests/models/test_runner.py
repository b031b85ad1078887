"""A build honours each of dbt's settings or refuses it. dbt compiles a toy project for these."""

import shutil

import duckdb
import pytest

from lifegap import BuildError
from lifegap.building import graph
from lifegap.building.honoured import check_node, check_project
from lifegap.building.runner import DATABASE_NAME, Plan, run_nodes
from lifegap.engine import working_database
from lifegap.messages import no_progress
from support import CHECKOUT, write

# A model or a test with each of these is named for the setting.
MODEL_SETTINGS = {
    "alias": "'other'",
    "database": "'other'",
    "materialized": "'ephemeral'",
    "sql_header": "'set threads = 1;'",
    "post_hook": "'select 1'",
    "pre_hook": "'select 1'",
    "grants": "{'select': ['analyst']}",
    "persist_docs": "{'relation': true}",
    "indexes": "[{'columns': ['a']}]",
    "never_heard_of": "false",
}
TEST_SETTINGS = {
    "severity": "'warn'",
    "limit": "0",
    "store_failures": "true",
    "fail_calc": "'sum(a)'",
    "warn_if": "'> 5'",
    "error_if": "'> 5'",
}
# Each has the contract (a integer, b text).
CONTRACTED = {
    "kept": "select 1 as a, 'x' as b",
    "retyped": "select 1::bigint as a, 'x' as b",
    "renamed": "select 1 as a, 'x' as c",
    "shorter": "select 1 as a",
    "longer": "select 1 as a, 'x' as b, 2 as c",
    "reordered": "select 'x' as b, 1 as a",
    "summed": "{{ config(tags=['respondents']) }} select 1.5::double as a, 'x' as b",
}
CONTRACT = """
    config: {contract: {enforced: true}}
    columns: [{name: a, data_type: int}, {name: b, data_type: text}]"""
PROPERTIES = """
models:
  - {name: quoted, columns: [{name: a, quote: true}]}
  - {name: constrained, columns: [{name: a, constraints: [{type: not_null}]}]}
  - name: keyed
    config: {contract: {enforced: true}}
    constraints: [{type: primary_key, columns: [a]}]
    columns: [{name: a, data_type: int}]
  - {name: versioned, versions: [{v: 1}]}
  - name: described
    description: Told.
    config: {schema: staging, persist_docs: {relation: true, columns: true}}
    columns:
      - name: a
        data_tests:
          - not_null: {name: none_null}
          - not_null: {name: none_null_where, config: {where: a > 0}}
""" + "".join(f"  - name: {name}{CONTRACT}\n" for name in CONTRACTED)
PROJECT = """
name: lifegap
profile: lifegap
test-paths: [tests/dbt]
models: {lifegap: {+materialized: table}}
"""


def toy_project(folder, files):
    for name, text in {"dbt_project.yml": PROJECT, **files}.items():
        write(folder / name, text)
    shutil.copy(CHECKOUT / "profiles.yml", folder)
    return folder


def compile_toys(folder):
    models = {
        **{
            key: f"{{{{ config({key}={value}) }}}} select 1 as a"
            for key, value in MODEL_SETTINGS.items()
        },
        **dict.fromkeys(["quoted", "constrained", "keyed", "versioned_v1"], "select 1 as a"),
        **CONTRACTED,
        "described": "select null::int as a",
        "published_view": "{{ config(materialized='view') }} select 1 as a",
    }
    files = {f"models/{name}.sql": sql for name, sql in models.items()}
    for key, value in TEST_SETTINGS.items():
        files[f"tests/dbt/{key}.sql"] = f"{{{{ config({key}={value}) }}}} select 1 as a"
    files |= {
        "models/properties.yml": PROPERTIES,
        "seeds/seeded.csv": "a\n1\n",
        "dbt_project.yml": f"{PROJECT}on-run-end: select 1",
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(graph, "PROJECT_DIR", toy_project(folder / "project", files))
        return graph._manifest(folder / "dbt")


@pytest.fixture(scope="module")
def manifest(once):
    return once("toys", compile_toys)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        *((key, f"sets {key.replace('_hook', '-hook')} to") for key in MODEL_SETTINGS),
        *((key, f"sets {key}") for key in TEST_SETTINGS),
        ("quoted", "quoted.a sets quote"),
        ("constrained", "constrained.a sets constraints"),
        ("keyed", "sets constraints"),
        ("versioned", "sets version"),
        ("published_view", "sets materialized to view"),
        ("seeded", "sets resource_type to seed"),
        ("lifegap-on-run-end-0", "sets resource_type to operation"),
    ],
)
def test_a_setting_of_a_model_or_a_test_is_refused(manifest, name, words):
    (node,) = (node for node in manifest["nodes"].values() if node["name"] == name)
    with pytest.raises(BuildError, match=f"{words}.*no build honours"):
        check_node(node)


@pytest.mark.parametrize(
    ("file", "text", "words"),
    [
        ("dbt_project.yml", f"{PROJECT}on-run-start: select 1", "sets on-run-start"),
        ("dbt_project.yml", f"{PROJECT}quoting: {{identifier: false}}", "sets quoting"),
        ("dbt_project.yml", f"{PROJECT}vars: {{a: 1}}", "sets vars"),
        ("dbt_project.yml", f"{PROJECT}model-paths: [models, more]", "sets model-paths"),
        ("profiles.yml", "lifegap: {outputs: {dev: {settings: {a: 1}}}}", "sets settings"),
        ("models/a.sql", "select {{ var('a', 1) }}", "uses var"),
        ("models/a.sql", "select '{{ run_started_at }}'", "uses run_started_at"),
        ("models/a.sql", "{% do run_query('select 1') %}", "uses run_query"),
        ("models/a.yaml", "description: '{{ env_var(\"A\") }}'", "uses env_var"),
        ("macros/a.sql", "{% macro a() %}{{ adapter.get_relation() }}{% endmacro %}", "adapter"),
        ("tests/dbt/a.sql", "{% test a(model) %}{{ env_var('A') }}{% endtest %}", "uses env_var"),
        ("macros/a.sql", "{% materialization a, default %}", "has Jinja that"),
    ],
)
def test_a_setting_of_the_project_or_its_jinja_is_refused(manifest, tmp_path, file, text, words):
    check_project(toy_project(tmp_path, {}), tmp_path.glob("*.yml"), manifest)
    write(tmp_path / file, text)
    with pytest.raises(BuildError, match=words):
        check_project(tmp_path, [tmp_path / file], manifest)


@pytest.mark.parametrize("name", ["create_table_as", "generate_alias_name", "duckdb__persist_docs"])
def test_a_macro_that_replaces_one_of_dbts_is_refused(manifest, tmp_path, name):
    macros = [*manifest["macros"], f"macro.lifegap.{name}"]
    with pytest.raises(BuildError, match=f"the macro {name} replaces"):
        check_project(toy_project(tmp_path, {}), [], manifest | {"macros": macros})


def test_a_graph_that_reads_the_environment_is_never_cached(tmp_path, monkeypatch):
    files = {"models/a.sql": "select {{ env_var('LIFEGAP_TEST_VALUE', '1') }} as a"}
    monkeypatch.setattr(graph, "PROJECT_DIR", toy_project(tmp_path / "project", files))
    with pytest.raises(BuildError, match=r"a\.sql uses env_var"):
        graph.compiled_graph(tmp_path / "dbt", no_progress)
    assert not graph._cache_file().exists()


@pytest.mark.parametrize("file", ["models/a.yaml", ".dbtignore"])
def test_the_cache_follows_each_file_that_dbt_reads(tmp_path, monkeypatch, file):
    monkeypatch.setattr(graph, "PROJECT_DIR", toy_project(tmp_path, {}))
    before = graph._cache_file()
    write(tmp_path / file, "a")
    assert graph._cache_file() != before


def run_toys(manifest, folder, *names, is_small=False):
    nodes = {id_: node for id_, node in manifest["nodes"].items() if node["name"] in names}
    in_order = [graph.Node(**fields) for fields in graph.in_order({"nodes": nodes})]
    with working_database(folder / DATABASE_NAME, None) as connection:
        run_nodes(connection, in_order, no_progress, [], Plan(is_small))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("retyped", "a BIGINT where a INTEGER"),
        ("renamed", "c VARCHAR where b VARCHAR"),
        ("shorter", "no column where b VARCHAR"),
        ("longer", "c INTEGER where no column"),
        ("reordered", "b VARCHAR where a INTEGER"),
        ("summed", "a DOUBLE where a INTEGER"),
    ],
)
def test_a_broken_contract_stops_the_build(manifest, tmp_path, name, words):
    with pytest.raises(BuildError, match=f"{name} breaks its contract: it has {words} is due"):
        run_toys(manifest, tmp_path, name)


def test_a_kept_contract_a_schema_descriptions_and_a_tests_filter_are_honoured(manifest, tmp_path):
    run_toys(manifest, tmp_path, "kept", "described", "none_null_where")
    with duckdb.connect(tmp_path / DATABASE_NAME) as db:
        tables = db.sql("select table_name, schema_name, comment from duckdb_tables()").fetchall()
    assert set(tables) == {("kept", "main", None), ("described", "main_staging", "Told.")}


@pytest.mark.parametrize("is_small", [False, True])
def test_a_data_test_that_finds_a_row_stops_the_build(manifest, tmp_path, is_small):
    with pytest.raises(BuildError, match="none_null failed on 1 rows"):
        run_toys(manifest, tmp_path, "described", "none_null", is_small=is_small)
