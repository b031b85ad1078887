"""The project as an analyst meets it: plain dbt in the checkout, after --load-only."""

import json
import os
import re
import shutil
import subprocess
import sys
from types import SimpleNamespace

import duckdb
import jinja2
import pytest

from fixtures.every_mart import EVERY_MART
from lifegap import BuildError, InputError
from lifegap.building.graph import in_order
from lifegap.building.notes import Notes
from lifegap.load.raw import TABLES
from lifegap.report.page import render
from lifegap.results.catalog import describe
from lifegap.results.database import attach
from support import CHECKOUT, assert_same_rows, query, run, write


@pytest.fixture(scope="module")
def folder(once):
    return once("dbt", with_plain_dbt)


def with_plain_dbt(folder):
    assert run(folder, "build", "--draws", 20).returncode == 0
    assert run(folder, "build", "--load-only", "--draws", 20).returncode == 0
    run_plain_dbt(folder, "build")
    (folder / "target/run_results.json").rename(folder / "build.json")
    run_plain_dbt(folder, "docs", "generate", "--no-compile")
    return folder


def run_plain_dbt(folder, *command):
    """On the lifegap_dev.duckdb in `folder`."""
    places = {"TARGET_PATH": folder / "target", "LOG_PATH": folder / "logs"}
    places |= {"PROJECT_DIR": CHECKOUT, "PROFILES_DIR": CHECKOUT, "LOG_LEVEL_FILE": "none"}
    environment = os.environ | {f"DBT_{name}": str(place) for name, place in places.items()}
    # This is dbt's own command, but it spends less time collecting garbage.
    start = "import gc; gc.set_threshold(100_000); from dbt.cli.main import cli; cli()"
    dbt = [sys.executable, "-P", "-c", start, *command]
    result = subprocess.run(dbt, cwd=folder, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-4000:]
    assert "deprecat" not in result.stdout.lower()


def load(path):
    return json.loads(path.read_text("utf-8"))


def test_the_unit_tests_run_and_pass(folder):
    results = load(folder / "build.json")["results"]
    unit_tests = {r["unique_id"]: r["status"] for r in results if r["unique_id"].startswith("unit")}
    assert unit_tests == dict.fromkeys(load(folder / "target/manifest.json")["unit_tests"], "pass")
    assert any("equation_1" in name for name in unit_tests)


def test_every_model_has_a_grain_and_a_key_test_and_every_mart_has_described_columns(folder):
    nodes = load(folder / "target/manifest.json")["nodes"]
    catalog = load(folder / "target/catalog.json")["nodes"]
    keyed = {node["attached_node"] for node in nodes.values() if "unique_key" in node["name"]}
    models = {id_: node for id_, node in nodes.items() if node["resource_type"] == "model"}
    of_respondents = {id_ for id_, model in models.items() if "respondents" in model["tags"]}
    of_notes = {
        id_
        for id_, model in models.items()
        if "macro.lifegap.notes_from" in model["depends_on"]["macros"]
    }
    assert set(models) == keyed | of_respondents | of_notes == set(catalog)
    assert of_notes == set(nodes["model.lifegap.notes"]["depends_on"]["nodes"]) & set(models)
    for id_, model in models.items():
        assert "One row" in model["description"] or id_ in of_notes, id_
        described = {name for name, column in model["columns"].items() if column["description"]}
        assert set(model["columns"]) <= set(catalog[id_]["columns"]), id_
        if layer(model) == "marts":
            assert described == set(catalog[id_]["columns"]), id_


def assert_same_marts(ours, dbts):
    """Gives each mart's number of rows."""
    columns = """select table_name, column_name, data_type, comment from duckdb_columns()
        where schema_name = 'main' and not internal"""
    expected = query(dbts, columns)
    tables = set(expected["table_name"])
    assert len(tables) > 30
    assert_same_rows(query(ours, columns).query("table_name in @tables"), expected)
    sizes = {}
    with attach(ours) as one, attach(dbts) as other:
        for table in tables:
            found, rows = one.table(table).df(), other.table(table).df()
            assert len(found) == len(rows), table
            if len(rows):
                assert_same_rows(found, rows)
            sizes[table] = len(rows)
    return sizes


def test_a_build_gives_the_tables_that_plain_dbt_gives(folder):
    """Those of the parts that it skips are empty, with the same types."""
    assert_same_marts(folder / "lifegap.duckdb", folder / "lifegap_dev.duckdb")


def test_it_does_so_for_a_study_with_respondents_that_fills_every_mart(
    folder, every_mart, shared, tmp_path
):
    loading = run(tmp_path, "build", EVERY_MART, "--data", shared / "data", "--load-only")
    assert loading.returncode == 0, loading.stderr
    parsed = "target/partial_parse.msgpack"  # so that dbt need not parse the project again
    write(tmp_path / parsed, (folder / parsed).read_bytes())
    run_plain_dbt(tmp_path, "run")
    dbts = tmp_path / "lifegap_dev.duckdb"
    assert len(query(dbts, "from raw.respondents")) > 1000
    sizes = assert_same_marts(every_mart, dbts)
    assert set(sizes) == {file.stem for file in CHECKOUT.glob("models/marts/**/*.sql")}
    assert [table for table, size in sizes.items() if not size] == []


def layer(node):
    return "raw" if node["resource_type"] == "source" else node["fqn"][1]


def marts(manifest):
    models = [node for node in manifest["nodes"].values() if node["resource_type"] == "model"]
    return {model["name"]: model for model in models if layer(model) == "marts"}


def test_each_layer_reads_only_what_it_may(folder):
    """Staging reads no intermediate model, and no model reads a mart."""
    manifest = load(folder / "target/manifest.json")
    nodes = manifest["nodes"] | manifest["sources"]
    may_read = {
        "staging": {"raw", "staging"},
        "intermediate": {"raw", "staging", "intermediate"},
        "marts": {"raw", "staging", "intermediate"},
    }
    for id_, node in manifest["nodes"].items():
        if node["resource_type"] == "model":
            read = {layer(nodes[parent]) for parent in node["depends_on"]["nodes"]}
            assert read and read <= may_read[layer(node)], id_
            assert not re.search(r"\b(raw|staging|intermediate|main)\.\w", node["raw_code"]), id_


def test_every_mart_has_an_enforced_contract(folder):
    found = marts(load(folder / "target/manifest.json"))
    assert {mart["contract"]["enforced"] for mart in found.values()} == {True}


def exposed(manifest, name):
    parents = manifest["exposures"][f"exposure.lifegap.{name}"]["depends_on"]["nodes"]
    return {manifest["nodes"][id_]["name"] for id_ in parents}


def test_the_report_is_exposed_to_the_marts_that_it_reads(folder, every_mart):
    manifest, read = load(folder / "target/manifest.json"), set()
    with attach(every_mart) as connection:

        def execute(sql, parameters=()):
            ((tree,),) = connection.execute("select json_serialize_sql(?)", [sql]).fetchall()
            read.update(re.findall(r'"table_name":"(\w+)"', tree))
            return connection.execute(sql, parameters)

        render(SimpleNamespace(execute=execute))
    assert exposed(manifest, "report") == read & set(marts(manifest))


def test_an_export_writes_every_mart(folder, tmp_path):
    assert run(folder, "export", tmp_path).returncode == 0
    written = {file.stem for file in tmp_path.iterdir()}
    assert written > set(marts(load(folder / "target/manifest.json")))


def test_the_dictionary_has_the_keys_that_dbt_tests(folder):
    manifest = load(folder / "target/manifest.json")
    with attach(folder / "lifegap.duckdb") as connection:
        keys = {table.name: set(table.key) for table in describe(connection)}
    sample = {"survey_id", "subgroup", "bmi_measure"}
    assert keys["samples"] == sample
    assert keys["life_expectancy_lost"] == sample | {"year", "risk_set", "sex", "age"}
    for node in manifest["nodes"].values():
        if node["name"].startswith("unique_key") and layer(node) == "marts":
            tested = re.search("select (.*)", node["compiled_code"])[1].split(", ")
            assert keys[node["attached_node"].rpartition(".")[2]] == set(tested)


def test_a_note_has_its_cause_and_its_remedy_apart(every_mart):
    notes = query(every_mart, "from notes")
    assert list(notes) == ["subject", "message", "level", "cause", "remedy", "check_name"]
    unsupported = notes[notes["message"].str.contains("cannot support")].squeeze()
    assert unsupported["cause"].endswith("totals in cohort_attributable_fractions")
    assert unsupported["remedy"] == "See is_reliable and caution there before you quote one."
    assert unsupported["message"] == f"{unsupported['cause']}. {unsupported['remedy']}"
    two_sentences = notes[notes["message"].str.contains("Those draws repeat")].squeeze()
    assert two_sentences.isna()["remedy"]
    assert two_sentences["message"] == f"{two_sentences['cause']}."


def test_an_error_keeps_a_remedy_of_two_sentences_whole(tmp_path):
    row = "('error', 'survey a', 'It is bad. Do this. Or that.', 'It is bad', 'Do this. Or that.')"
    with duckdb.connect(tmp_path / "a.duckdb") as db:
        columns = "level, subject, message, cause, remedy"
        db.execute(f"create table notes as from (values {row}) as t ({columns})")
        db.execute("alter table notes add check_name text")
        db.execute("create schema raw; create table raw.entries (subject text)")
        with pytest.raises(InputError) as caught:
            Notes(db, tmp_path).stop_if_wrong("main")
    assert (caught.value.cause, caught.value.remedy) == ("It is bad", "Do this. Or that.")


def test_a_setting_that_a_build_would_not_honour_is_refused(folder):
    manifest = load(folder / "target/manifest.json")
    manifest["nodes"]["model.lifegap.prevalence"]["config"]["materialized"] = "incremental"
    for node in manifest["nodes"].values():
        node.setdefault("compiled_code", "")
        node["config"]["database"] = None  # plain dbt keeps the marts in the development database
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
        ("marks_are_known", "update estimates set marks = 'borrowed,guessed' where rowid = 0"),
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


@pytest.mark.parametrize(
    ("test", "table", "column", "rows", "found"),
    [
        (
            "parts_add_up",
            "estimates",
            "estimate",
            "sex = 'male' and scenario_id is not null",
            "sex",
        ),
        ("parts_add_up", "estimates", "estimate", "cause = 'vascular' and age = 50", "cause"),
        ("parts_add_up", "estimates", "estimate", "age_start = 60 and age = 50", "age_start"),
        ("countries_sum_to_regions", "estimates", "estimate", "place = 'World'", "World"),
        ("policy_years_sum_to_totals", "scenario_years", "deaths_averted", "true", "one_unit_less"),
        ("policy_years_sum_to_totals", "scenario_years", "cost", "true", "one_unit_less"),
    ],
)
def test_parts_that_do_not_add_up_are_found(folder, every_mart, test, table, column, rows, found):
    sql = (folder / f"target/compiled/lifegap/tests/dbt/{test}.sql").read_text("utf-8")
    with duckdb.connect() as connection:
        connection.execute(
            f"""attach '{every_mart}' as built (read_only); attach ':memory:' as lifegap_dev;
                copy from database built to lifegap_dev; use lifegap_dev;
                create schema intermediate;
                create table intermediate.int_country_samples as from estimates where is_headline"""
        )
        assert not connection.execute(sql).fetchall()
        connection.execute(f"update {table} set {column} = 1.001 * {column} where {rows}")
        assert {row[0] for row in connection.execute(sql).fetchall()} == {found}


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


def test_the_limits_of_draws_that_are_all_alike_never_cross():
    files = [CHECKOUT / f"macros/{name}.sql" for name in ("intervals", "projection_draws")]
    macros = jinja2.Template("".join(file.read_text("utf-8") for file in files)).module
    alike = "select list_resize([1 / n], 11, 1 / n) as draws from range(1, 1000) as t (n)"
    limits = duckdb.sql(f"select {macros.listed_limits('draws')} from ({alike})")
    assert not limits.filter("lower_95 > upper_95").fetchall()


def test_the_published_file_has_only_described_plain_tables(built_in):
    tables = query(built_in, "select schema_name, comment from duckdb_tables()")
    columns = query(
        built_in, "select column_name, comment from duckdb_columns() where not internal"
    )
    assert set(tables["schema_name"]) == {"main"}
    assert query(built_in, "from duckdb_views() where not internal").empty
    assert all(tables["comment"].fillna("")) and all(columns["comment"].fillna(""))
    assert "source_row" not in set(columns["column_name"])
