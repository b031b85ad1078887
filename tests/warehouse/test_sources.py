"""The same people in a file, a frame and a database."""

import sqlite3

import pandas as pd
import pytest

import lifegap
from lifegap.ingest.databases import reader
from support import REFERENCE, assert_same_rows, build, refusal, run, value

PEOPLE = REFERENCE / "simulated_respondents.csv"
RATES = lifegap.shipped.BUILT_IN_STUDY.parent / "mortality_rates.csv"
KEYS = {"population": "USA", "bmi_measure": "measured", "draws": 20, "risk_sets": ["gbmc_2016"]}
SURVEY = "[[survey]]\nid = 's'\nbmi_measure = 'measured'\n"


@pytest.fixture(scope="module")
def from_files():
    return lifegap.estimate(PEOPLE, mortality=RATES, **KEYS)["life_expectancy_lost"]


@pytest.fixture
def server(postgres):
    pd.read_csv(PEOPLE).sample(frac=1, random_state=1).to_sql(
        "people", postgres.engine, index=False
    )
    return postgres


def test_frames_give_what_files_do_and_leave_nothing(from_files, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    people = pd.read_csv(PEOPLE).astype({"sex": "category"}).assign(odd=lambda d: [1, "a"] * 450)
    results = lifegap.estimate(people, mortality=pd.read_csv(RATES, comment="#"), **KEYS)
    assert not list(tmp_path.iterdir())
    assert_same_rows(results["life_expectancy_lost"], from_files)
    assert f"{from_files['years_lost'][0]:.2f}" in results._repr_html_()
    assert "the frame of survey 1" in set(results["source_files"]["path"])
    with pytest.raises(KeyError, match="Did you mean 'headline'"):
        results["headlines"]


def test_postgresql_gives_what_files_do(from_files, server, monkeypatch):
    monkeypatch.setattr(reader, "_CELLS_AT_ONCE", 2000)
    pd.read_csv(RATES, comment="#").to_sql("rates", server.engine, index=False)
    mortality = {"url": server.url, "query": "select * from rates where population like 'US%'"}
    results = lifegap.estimate(url=server.url, table="public.people", mortality=mortality, **KEYS)
    assert_same_rows(results["life_expectancy_lost"], from_files)
    assert not [name for name, rows in results.items() if "s3cr" in rows.to_csv()]


def test_urls_that_differ_only_after_the_question_mark_read_their_own_rows(server, tmp_path):
    with server.engine.begin() as db:
        db.exec_driver_sql("create schema few; create table few.people as table people limit 300")
    study = ""
    for schema in ("public", "few"):
        url = server.engine.url.update_query_dict({"options": f"-csearch_path={schema}"})
        study += f"[[survey]]\nid = '{schema}'\nurl = '{url.render_as_string(False)}'\n"
        study += "table = 'people'\n"
    loaded = build(tmp_path, study, load_only=True)
    counts = "select count(*) from raw.respondents group by survey_id order by survey_id"
    assert value(loaded, counts).tolist() == [300, len(pd.read_csv(PEOPLE))]


def test_decimal_codes_of_over_15_digits_stay_apart(server, tmp_path):
    rows = """select sex, age, bmi, psu, survey_weight::numeric(30, 18) as survey_weight,
        (100000000000000000000 + stratum)::numeric(30, 2) as stratum from people"""
    study = f"{SURVEY}url = '{server.url}'\nquery = '''{rows}'''"
    loaded, people = build(tmp_path, study, load_only=True), pd.read_csv(PEOPLE)
    strata = value(loaded, "select distinct stratum from raw.respondents")
    assert set(strata) == {str(10**20 + int(stratum)) for stratum in people["stratum"]}
    weights = value(loaded, "select sum(survey_weight) from raw.respondents")
    assert weights == pytest.approx(people["survey_weight"].sum())


def test_a_change_in_the_rows_is_noticed_and_not_their_order(tmp_path):
    with sqlite3.connect(tmp_path / "people.db") as db:
        pd.read_csv(PEOPLE).to_sql("people", db, index=False)
    build(tmp_path, f"draws = 0\n{SURVEY}url = 'sqlite:///people.db'\ntable = 'people'")
    for change, status in [
        ("create table p as select * from people order by age; drop table people; "
         "alter table p rename to people", "is fresh"),
        ("update people set age = age + 1 where rowid = 500", "people.db: changed"),
    ]:  # fmt: skip
        with sqlite3.connect(tmp_path / "people.db") as db:
            db.executescript(change)
        assert status in run(tmp_path, "status").stdout


def test_a_changed_frame_is_built_again(tmp_path):
    people = pd.read_csv(PEOPLE)

    def is_built(rows):
        study = {"draws": 0, "survey": {"id": "s", "path": rows, "bmi_measure": "measured"}}
        stamp = (out := tmp_path / "w.duckdb").exists() and out.stat().st_ino
        return lifegap.build(study, out=out).stat().st_ino != stamp

    assert [is_built(rows) for rows in (people, people.copy(), people[1:])] == [True, False, True]


@pytest.mark.parametrize(
    ("change", "rows", "words"),
    [
        ({"password": "wr0ng-s3cr"}, "table = 'people'", "refused the user's name or password"),
        ({"query": {"host": "/no/such/folder"}}, "table = 'people'", "cannot be reached"),
        ({"drivername": "mssql+pymssql"}, "table = 'people'", "no driver can open it"),
        ({}, "table = 'peeple'", 'the query failed (relation "peeple" does not exist'),
        ({}, "query = 'select * from people where false'", "it has no rows"),
        ({}, "query = 'delete from people returning *'", "the query failed"),
        ({}, "query = 'select 1; commit; delete from people; commit'", "the query failed"),
        ({}, "table = 'people'\npassword_env = 'NO_SUCH_s3cr'", "no variable of the name"),
        ({}, "", "Give one of table and query"),
    ],
)
def test_what_goes_wrong_is_named_without_the_password(server, tmp_path, change, rows, words):
    url = server.engine.url.set(**change).render_as_string(False)
    message = refusal(build, tmp_path, f"{SURVEY}url = '{url}'\n{rows}")
    assert words in message
    assert "s3cr" not in message
    assert server("select count(*) from people") == [(900,)]


def test_what_is_no_study_or_path_gets_a_pointer(tmp_path):
    message = refusal(build, tmp_path, f"{SURVEY}path = 'postgresql://me:s3cr@db/health'")
    assert "give it as url" in message
    assert "s3cr" not in message
    assert "lifegap.estimate(frame" in refusal(lifegap.build, pd.DataFrame())
    assert "survey 1: it is a Series" in refusal(lifegap.estimate, pd.Series([31.5]))
    assert "Did you mean 'draws'" in refusal(lifegap.estimate, PEOPLE, draw=3)
