"""A released warehouse and its study keep working. Each was made by its release's own code."""

import gzip
import json
import shutil
from pathlib import Path

import duckdb
import pandas as pd
import pytest
import sqlalchemy as sa

import lifegap
from lifegap.results import catalog
from lifegap.results.database import open_warehouse
from support import CHECKOUT, assert_same_rows, query, run, value, write

COMMITS = [folder.name[-7:] for folder in sorted(CHECKOUT.glob("tests/released/*"))]
LAST = "f381039"
NEW_TABLES = ["estimates", "measures", "marks", "places"]
COLUMNS = "select table_name, column_name, data_type from duckdb_columns() where not internal"


def unpacked(commit, folder):
    """The path of that release's warehouse, in a copy of its study's folder."""
    (stored,) = CHECKOUT.glob(f"tests/released/*_{commit}")
    shutil.copytree(stored, folder, dirs_exist_ok=True)
    content = gzip.decompress((folder / "lifegap.duckdb.gz").read_bytes())
    return write(folder / "lifegap.duckdb", content).path


def edited(commit, folder, sql):
    path = unpacked(commit, folder)
    with duckdb.connect(path) as db:
        db.execute(sql)
    return path


def opened(path, sql):
    with open_warehouse(path) as db:
        return db.sql(sql).df()


@pytest.fixture(scope="module")
def rebuilt(once):
    """`rebuilt(commit)` gives that release's warehouse, and the one that we have built over it."""

    def pair(commit):
        def make(folder):
            new = lifegap.build(folder / "lifegap.toml", out=unpacked(commit, folder))
            return folder / "lifegap.previous.duckdb", new

        return once(f"released_{commit}", make)

    return pair


@pytest.fixture
def output(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def of(*arguments):
        code, text = command(*arguments)
        assert code == 0
        return text

    return of


def run_every_command(output, path):
    """What each command prints or writes, after a check that none has changed the file."""
    before = path.read_bytes()
    shutil.copy(path, "copy.duckdb")
    said = {name: output(name) for name in ("tables", "methods", "status")}
    said["diff"] = output("diff", "copy.duckdb", "--check")
    said["yll"] = output("yll", "--age", 40, "--sex", "male", "--bmi", 35)
    output("export", "tables", "--labels")
    output("report", "--brief")
    output("report")
    said["report"] = path.with_suffix(".html").read_text("utf-8")
    output("docs")
    said["docs"] = (path.parent / "lifegap_docs" / "index.html").read_text("utf-8")
    assert path.read_bytes() == before
    return said


@pytest.mark.parametrize("commit", COMMITS)
def test_every_command_reads_it_and_leaves_its_bytes(commit, tmp_path, output):
    old = unpacked(commit, tmp_path)
    said = run_every_command(output, old)
    of_men = "survey_id = 'survey' and subgroup = 'all' and sex = 'male' and risk_set = 'gbmc_2016'"
    lost = value(old, f"select years_lost from life_expectancy_lost where {of_men}")
    sql = (
        f"select estimate from estimates where is_headline and measure = 'years_lost' and {of_men}"
    )
    assert json.loads(output("sql", sql, "--format", "json")) == [{"estimate": lost}]
    assert f"{lost:.2f}" in said["report"]
    assert "build the study with the latest version" in said["report"]
    assert "code lifegap: changed" in said["status"] and "table " not in said["status"]
    assert "loses 0.6 years" in said["yll"]
    assert "  estimates (" in said["tables"]
    assert "Preston" in said["methods"]
    assert "No result changed" in said["diff"]
    assert "model.lifegap.estimates" in said["docs"]
    for table in set(query(old, COLUMNS)["table_name"]) - {"data_dictionary"}:
        exported = pd.read_parquet(f"tables/{table}.parquet")
        assert len(exported) == value(old, f"select count(*) from {table}")
    assert all(len(pd.read_parquet(f"tables/{table}.parquet")) for table in NEW_TABLES)


@pytest.mark.parametrize("commit", COMMITS)
def test_python_and_sqlalchemy_see_the_new_tables(commit, tmp_path):
    old = unpacked(commit, tmp_path)
    before, estimates = old.read_bytes(), opened(old, "from estimates")
    engine, metadata = lifegap.connect(old), sa.MetaData()
    metadata.reflect(engine)
    assert {*NEW_TABLES, "prevalence"} <= {*sa.inspect(engine).get_table_names()}
    assert metadata.tables["headline"].c.marks.comment
    assert pd.read_sql_table("estimates", engine)["estimate"].equals(estimates["estimate"])
    with engine.connect() as connection, pytest.raises(sa.exc.DBAPIError, match="read-only"):
        connection.exec_driver_sql("create table mine as select 1")
    results = lifegap.read(old)
    assert old.read_bytes() == before
    old.unlink()
    assert results["estimates"].equals(estimates)
    assert sorted(results) == sorted(metadata.tables)
    assert len(results.plot("deaths").data) == 2


@pytest.mark.parametrize("commit", COMMITS)
def test_it_opens_with_the_tables_columns_and_keys_of_a_fresh_build(commit, rebuilt):
    old, new = rebuilt(commit)
    dictionary = "select table_name, column_name, data_type, is_key, role from data_dictionary"
    assert_same_rows(opened(old, dictionary), query(new, dictionary))
    of_new_tables = f"from data_dictionary where table_name in {NEW_TABLES}"
    # A table that the file holds keeps the description that it was stored with.
    of_marks = "select * exclude table_description from data_dictionary where column_name = 'marks'"
    for of_new in (of_new_tables, of_marks):
        assert_same_rows(opened(old, of_new), query(new, of_new))
    with open_warehouse(old) as db:
        described = pd.DataFrame(catalog.dictionary(catalog.describe(db)))
        assert described.to_numpy().tolist() == db.sql("from data_dictionary").df().values.tolist()
    stored, built = (set(query(file, COLUMNS).itertuples(index=False)) for file in (old, new))
    assert len(stored) > 500 and stored <= built


def test_a_current_warehouse_is_opened_as_it_is(rebuilt):
    _, new = rebuilt(LAST)
    assert opened(new, "from information_schema.tables where table_catalog = 'temp'").empty


@pytest.mark.parametrize(
    "table",
    [
        "prevalence",
        "bmi_distribution",
        "life_tables",
        "attributable_fractions",
        "burden",
        "life_expectancy_lost",
        "life_expectancy_lost_by_age",
    ],
)
def test_measured_bmi_from_50_under_all_cause_risks_gives_the_last_releases_rows(rebuilt, table):
    """The changelog lists the numbers that move, and these are not among them."""
    old, new = rebuilt(LAST)
    names = list(query(old, f"from {table} limit 0"))
    conditions = {"survey_id": "= 'survey'", "risk_set": "<> 'psc_2009_by_cause'"}
    if table.startswith("life_expectancy"):
        conditions["subgroup"] = "= 'all'"  # the subgroups borrow their death rates
    kept = [f"{name} {condition}" for name, condition in conditions.items() if name in names]
    sql = f"select columns({names}) from {table} where {' and '.join(kept) or 'true'}"
    found, stored = (query(file, f"{sql} order by all") for file in (new, old))
    pd.testing.assert_frame_equal(found, stored, rtol=1e-8, atol=1e-8)
    # The interpolated risks are fully correlated, and that release drew them with the square root
    # of a rounding error. Their stored limits are therefore good to only the eight digits above.
    if "risk_set" in names:
        is_noisy = stored["risk_set"] == "flegal_2013_interpolated"
        limits = [name for name in names if name.endswith("_95")]
        found.loc[is_noisy, limits] = stored.loc[is_noisy, limits] = 0
    assert_same_rows(found, stored)


def test_what_the_last_release_gains_equals_a_fresh_build(rebuilt, tmp_path):
    """A fresh build is cut back to the last release's tables, so that its figures are the same."""
    _, new = rebuilt(LAST)
    old = shutil.copy(new, tmp_path)
    with duckdb.connect(old) as db:
        for table in NEW_TABLES:
            db.execute(f"drop table {table}")
        for table in ("headline", "samples", "risk_sets"):
            db.execute(f"alter table {table} drop column marks")
        db.execute(f"delete from data_dictionary where table_name in {NEW_TABLES}")
    for table in ("measures", "marks", "places", "headline", "samples", "risk_sets"):
        found = opened(Path(old), f"from {table}")
        pd.testing.assert_frame_equal(found, query(new, f"from {table}"))
    held = """from estimates where level = 'all' and case
        when survey_id is null then cause = 'all causes' and age_start is null
            and (sex = 'both' or measure = 'years_lost')
        when age_start is not null then
            sex <> 'both' and measure in ('attributable_deaths', 'years_lost')
        else cause = 'all causes' or (measure <> 'standardized_rate' and scenario_id is null) end"""
    expected = query(new, held)
    expected["marks"] = expected["marks"].str.removesuffix(",some_diseases")  # no column shows it
    assert_same_rows(opened(Path(old), "from estimates"), expected)


def test_the_first_release_gains_the_headline_of_a_fresh_build(rebuilt):
    old, new = rebuilt("a1f13ab")
    headline = "select columns(lambda name: name not like '%95') from headline"
    assert_same_rows(opened(old, headline), query(new, headline))
    assert opened(old, "from headline")["attributable_deaths_lower_95"].isna().all()


def test_diff_sets_it_against_a_fresh_build(rebuilt, output):
    found = json.loads(output("diff", *rebuilt(LAST), "--format", "json", "--rows", 1))
    tables = {table["table"]: table for table in found["tables"]}
    assert tables["estimates"]["added"] and tables["scenario_impacts"]["changed"]
    assert "life_tables" not in tables


def test_interpolation_is_told_by_what_the_file_records_and_not_by_a_name(tmp_path):
    old = edited(
        LAST,
        tmp_path,
        """update risk_sets set risk_set = 'mine' where risk_set = 'flegal_2013_interpolated';
           update risk_sets set risk_set = 'mine_interpolated' where risk_set = 'gbmc_2016'""",
    )
    found = opened(old, "select risk_set from risk_sets where contains(marks, 'interpolated')")
    assert list(found["risk_set"]) == ["mine"]


def test_the_first_releases_flags_are_worked_out_from_what_it_stored(tmp_path):
    old = edited(
        "a1f13ab",
        tmp_path,
        """update surveys set source = 'NCD-RisC''s modelled estimates for SWE, 2020';
           update life_expectancy_lost set fewest_respondents = 29 where sex = 'male';
           insert into life_expectancy_gaps (reference_survey_id, survey_id, population)
           values ('survey', 'later', 'Simulated'), ('survey', 'sweden', 'SWE')""",
    )
    assert list(opened(old, "from headline")["marks"]) == [
        "modelled,mortality_approximated,pandemic_year,simulated",
        "modelled,mortality_approximated,pandemic_year,simulated,unreliable",
    ]
    assert list(opened(old, "from life_expectancy_gaps")["survey_id"]) == ["sweden"]


def test_tables_that_a_user_added_or_dropped_by_hand(tmp_path, output):
    old = edited(
        "a1f13ab",
        tmp_path,
        """create table mine as select 1 as a; create table Headline as select 2 as a;
           create schema ours; create table ours.more as select 3 as a;
           create view sexes as select distinct sex from prevalence;
           alter table samples add extra integer default 4; drop table life_expectancy_draws""",
    )
    sql = """select mine.a, own_headline.a, more.a, extra, (select count(*) from sexes)
             from mine, own_headline, ours.more, samples"""
    assert opened(old, sql).to_numpy().tolist() == [[1, 2, 3, 4, 2]]
    assert "life_expectancy_draws" in output("status")
    output("export", "tables", "--table", "mine")
    assert list(pd.read_parquet("tables/mine.parquet")["a"]) == [1]


@pytest.fixture
def with_own_models(tmp_path):
    """The last release's warehouse, as it is with a model of the user's under each new name."""
    statements = "insert into build_inputs values ('setting', 'models', 'ours', null);"
    for step, name in enumerate(NEW_TABLES, start=1000):
        write(tmp_path / "ours" / f"{name}.sql", f"select '{name}' as mine")
        statements += f"""create table {name} as select '{name}' as mine;
            insert into build_steps values ({step}, 'own model', '{name}', 'success', 0);
            insert into data_dictionary
            values ('{name}', 'mine', 1, 'VARCHAR', true, '', '', 'alternative');"""
    path = edited(LAST, tmp_path, statements)
    study = tmp_path / "lifegap.toml"
    write(study, 'models = "ours"\n' + study.read_text("utf-8"))
    return path


def test_own_models_with_the_new_names_are_shown_under_others(with_own_models, output, tmp_path):
    said = run_every_command(output, with_own_models)
    assert "Your own models\n  own_estimates (1 row)" in said["tables"]
    assert "table " not in said["status"]
    assert "model.own.estimates" in said["docs"]
    dictionary = pd.read_parquet("tables/data_dictionary.parquet").set_index("table_name")
    for name in NEW_TABLES:
        assert list(pd.read_parquet(f"tables/own_{name}.parquet")["mine"]) == [name]
        assert "mine" not in pd.read_parquet(f"tables/{name}.parquet")
        assert dictionary.loc[f"own_{name}", "is_key"]
    assert list(lifegap.read(with_own_models)["own_places"]["mine"]) == ["places"]
    assert "yours is shown as own_marks" in run(tmp_path, "sql", "from own_marks").stderr


def test_own_models_with_the_new_names_build_once_they_are_renamed(with_own_models, tmp_path):
    study, before = tmp_path / "lifegap.toml", with_own_models.read_bytes()
    with pytest.raises(lifegap.InputError, match=r"already has a table .* another name"):
        lifegap.build(study, out=with_own_models)
    assert with_own_models.read_bytes() == before
    for name in NEW_TABLES:
        (tmp_path / "ours" / f"{name}.sql").rename(tmp_path / "ours" / f"own_{name}.sql")
    lifegap.build(study, out=with_own_models)
    assert value(with_own_models, "from own_estimates") == "estimates"


def test_estimates_are_exported_with_the_names_of_places_and_measures(rebuilt, output):
    _, new = rebuilt(LAST)
    output("export", "tables", "--labels", "--table", "estimates", "--db", new)
    rows = pd.read_parquet("tables/estimates.parquet")
    assert list(rows.columns[-3:]) == ["place_label", "risk_set_label", "measure_label"]
    names = dict(zip(rows["place"], rows["place_label"], strict=True))
    assert (names["BRA"], names["World"]) == ("Brazil", "World")
    assert rows["measure_label"].notna().all()
    described = pd.read_parquet("tables/data_dictionary.parquet").query("table_name == 'estimates'")
    assert "part" not in set(described["role"])


@pytest.mark.parametrize("kind", ["sqlite", "duckdb"])
def test_estimates_reach_a_database_with_the_nulls_in_their_key(kind, tmp_path, output):
    old, url = unpacked(LAST, tmp_path), f"{kind}:///{tmp_path}/theirs.db"
    for _ in range(2):
        output("export", url, "--table", "estimates")
    sql = "select count(*), count(survey_id), count(scenario_id) from estimates"
    engine = sa.create_engine(url, poolclass=sa.NullPool)
    assert pd.read_sql(sql, engine).to_numpy().tolist() == opened(old, sql).to_numpy().tolist()
