"""The project as an analyst meets it: plain dbt in the checkout, after --load-only."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import jinja2
import pytest

from lifegap import BuildError
from lifegap.building.graph import in_order
from lifegap.load.raw import TABLES
from support import CHECKOUT, assert_same_rows, query, run


@pytest.fixture(scope="module")
def folder(once):
    return once("dbt", with_plain_dbt)


def with_plain_dbt(folder):
    assert run(folder, "build", "--draws", 20).returncode == 0
    assert run(folder, "build", "--load-only", "--draws", 20).returncode == 0
    places = {"DBT_TARGET_PATH": "target", "DBT_LOG_PATH": "logs"}
    places["LIFEGAP_DEV_DB"] = "lifegap_dev.duckdb"
    environment = os.environ | {name: str(folder / place) for name, place in places.items()}
    for command in (["build"], ["docs", "generate"]):
        dbt = [Path(sys.executable).with_name("dbt"), *command]
        result = subprocess.run(dbt, cwd=CHECKOUT, env=environment, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout[-4000:]
        assert "deprecat" not in result.stdout.lower()
        (folder / "target/run_results.json").rename(folder / f"{command[0]}.json")
    return folder


def load(path):
    return json.loads(path.read_text("utf-8"))


def test_the_unit_tests_run_and_pass(folder):
    results = load(folder / "build.json")["results"]
    unit_tests = {r["unique_id"]: r["status"] for r in results if r["unique_id"].startswith("unit")}
    assert unit_tests == dict.fromkeys(load(folder / "target/manifest.json")["unit_tests"], "pass")
    assert any("equation_1" in name for name in unit_tests)


def test_every_model_has_a_grain_a_key_test_and_described_columns(folder):
    nodes = load(folder / "target/manifest.json")["nodes"]
    catalog = load(folder / "target/catalog.json")["nodes"]
    keyed = {node["attached_node"] for node in nodes.values() if "unique_key" in node["name"]}
    models = {id_: node for id_, node in nodes.items() if node["resource_type"] == "model"}
    of_respondents = {id_ for id_, model in models.items() if "respondents" in model["tags"]}
    assert set(models) == keyed | of_respondents == set(catalog)
    for id_, model in models.items():
        assert "One row" in model["description"], id_
        described = {name for name, column in model["columns"].items() if column["description"]}
        assert described == set(catalog[id_]["columns"]), id_


def test_a_build_gives_the_tables_that_plain_dbt_gives(folder):
    """Those of the parts that it skips are empty, with the same types."""
    ours, dbts = folder / "lifegap.duckdb", folder / "lifegap_dev.duckdb"
    columns = """select table_name, column_name, data_type, comment from duckdb_columns()
        where schema_name = 'main' and not internal"""
    expected = query(dbts, columns)
    tables = set(expected["table_name"])
    assert len(tables) > 30
    assert_same_rows(query(ours, columns).query("table_name in @tables"), expected)
    for table in tables:
        found, rows = (query(one, f"from {table}") for one in (ours, dbts))
        assert len(found) == len(rows), table
        if len(rows):
            assert_same_rows(found, rows)


def test_a_setting_that_a_build_would_not_honour_is_refused(folder):
    manifest = load(folder / "target/manifest.json")
    manifest["nodes"]["model.lifegap.prevalence"]["config"]["materialized"] = "incremental"
    for node in manifest["nodes"].values():
        node.setdefault("compiled_code", "")
    with pytest.raises(BuildError, match="prevalence sets materialized to incremental"):
        in_order(manifest)


def test_the_sources_are_the_raw_schema(folder):
    sources = load(folder / "target/manifest.json")["sources"].values()
    assert {f"raw.{source['name']}" for source in sources} == set(TABLES)


@pytest.mark.parametrize(
    ("test", "damage"),
    [
        ("shares_sum_to_one", "update bmi_distribution set share = share + 0.01 where rowid = 3"),
        (
            "every_row_is_counted",
            "update samples set rows_read = 5, respondents = 4 where rowid = 0",
        ),
        ("life_tables_are_coherent", "update life_tables set survivors = 1e6 where rowid = 9"),
        (
            "life_tables_are_coherent",
            "update life_tables set life_expectancy = 'nan' where rowid = 9",
        ),
        (
            "deaths_by_age_sum_to_totals",
            "update attributable_death_totals set attributable_deaths = 1 where rowid = 0",
        ),
    ],
)
def test_each_singular_test_finds_the_row_that_breaks_it(folder, tmp_path, test, damage):
    sql = (folder / f"target/compiled/lifegap/tests/dbt/{test}.sql").read_text("utf-8")
    with duckdb.connect(shutil.copy(folder / "lifegap_dev.duckdb", tmp_path)) as connection:
        assert not connection.execute(sql).fetchall()
        connection.execute(f"begin; {damage}")
        assert len(connection.execute(sql).fetchall()) == 1
        connection.execute("rollback")


def generic(name, rows, **arguments):
    text = (CHECKOUT / f"tests/dbt/generic/{name}.sql").read_text("utf-8")
    text = text.replace("{% test ", "{% macro ").replace("endtest", "endmacro")
    return duckdb.execute(getattr(jinja2.Template(text).module, name)(rows, **arguments)).fetchall()


def test_the_key_test_counts_null_as_a_value():
    rows = "(values (1, 1), (1, 2), (2, null), (2, null)) as t (a, b)"
    assert generic("unique_key", rows, columns=["a", "b"]) == [(2, None)]


def test_the_estimate_test_finds_exactly_the_unsound_rows():
    rows = """(values ('good', 0.5, 0.4, 0.6), ('good', 0, null, null), ('bad', null, null, null),
        ('bad', 'nan'::double, null, null), ('bad', 1.1, null, null), ('bad', 0.5, 0.6, 0.4),
        ('bad', 0.5, 0.4, null), ('bad', 0.5, 0.4, 'nan'::double), ('bad', 0.5, -0.1, 0.6)
        ) as t (verdict, p, lower_95, upper_95)"""
    found = generic("sound_estimate", rows, estimate="p", at_least=0, at_most=1)
    assert [row[0] for row in found] == ["bad"] * 7


def test_the_published_file_has_only_described_plain_tables(built_in):
    tables = query(built_in, "select schema_name, comment from duckdb_tables()")
    columns = query(
        built_in, "select column_name, comment from duckdb_columns() where not internal"
    )
    assert set(tables["schema_name"]) == {"main"}
    assert query(built_in, "from duckdb_views() where not internal").empty
    assert all(tables["comment"].fillna("")) and all(columns["comment"].fillna(""))
    assert "source_row" not in set(columns["column_name"])
