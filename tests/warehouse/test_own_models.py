"""The user's own dbt models. They are added to a copy of a warehouse that is already built."""

import hashlib
import re
import shutil
import subprocess
import sys
import time

import pytest
from filelock import FileLock

from lifegap.building.own_models import add_own_models
from lifegap.building.own_project import own_files
from lifegap.building.provenance import variables
from lifegap.ingest.files.finder import FileFinder
from lifegap.shipped import BUILT_IN_STUDY
from lifegap.study.file import read_study
from support import REFERENCE, query, refusal, run, value, write

BY_SEX = """select sex, sum(attributable_deaths) as deaths
    from {{ source('lifegap', 'headline') }} group by 1"""
SCHEMA = """models:
  - name: by_sex
    description: Deaths in all countries.
    columns:
      - {name: sex, description: Women or men., data_tests: [unique]}
      - {name: deaths, config: {meta: {role: part}}}
"""


def added(warehouse, folder, files, **limits):
    for name, text in files.items():
        write(folder / "ours" / name, text)
    copy = shutil.copy(warehouse, folder / "lifegap.duckdb")
    write(folder / "work" / "respondents.csv", "bmi\n30")
    own = own_files(FileFinder(folder / "data"), "ours", folder / "lifegap.toml")
    add_own_models(own, copy, folder / "work", read_study(BUILT_IN_STUDY, limits).study)
    return copy


def test_models_views_seeds_and_macros_are_published_and_described(built_in, tmp_path):
    files = {
        "by_sex.sql": BY_SEX,
        "schema.yml": SCHEMA,
        "costs.csv": "sex,cost\nfemale,2\nmale,3",
        "macros/times.sql": "{% macro times(a, b) %}{{ a }} * {{ b }}{% endmacro %}",
        "deep/costed.sql": """{{ config(materialized='view') }} select {{ times('deaths', 'cost') }}
            as cost from {{ ref('by_sex') }} join {{ ref('costs') }} using (sex)""",
    }
    db = added(built_in, tmp_path, files)
    deaths = value(db, "select sum(attributable_deaths) from headline group by sex order by sex")
    assert value(db, "select sum(cost) from costed") == pytest.approx(deaths @ [2, 3])
    described = query(db, "from data_dictionary where table_name = 'by_sex' order by position")
    assert described[["is_key", "role", "description"]].to_numpy().tolist() == [
        [True, "alternative", "Women or men."],
        [False, "part", ""],
    ]
    assert value(db, "select status from build_tests where model = 'by_sex'") == "pass"
    listed = run(tmp_path, "tables").stdout
    assert "Your own models\n  by_sex (2 rows): Deaths in all countries." in listed
    assert "scenario_years" not in listed
    assert "by_sex" in run(tmp_path, "diff", built_in, db).stdout
    assert run(tmp_path, "export", "out", "--skip-empty").returncode == 0
    exported = {file.stem for file in (tmp_path / "out").glob("*.parquet")}
    assert exported == set(re.findall(r"(?m)^  (\w+) ", listed))


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("tests/none.sql", "select 1", "the test none failed: Got 1 result"),
        ("headline.sql", "select 1 as one", "already has a table 'headline'"),
        ("a.sql", "{{ config(pre_hook='delete from lifegap.main.notes') }} select 1", "read-only"),
        ("a.sql", f"from '{REFERENCE / 'simulated_respondents.csv'}'", "Permission Error"),
        ("a.sql", "from {{ ref('stg_respondents') }}", "was not found"),
    ],
    ids=["test", "name", "hook", "file", "ref"],
)
def test_a_fault_names_the_users_file(built_in, tmp_path, name, text, words):
    message = refusal(added, built_in, tmp_path, {name: text})
    assert words in message
    assert str(tmp_path / "ours" / name) in message


def test_models_get_the_variables_and_limits_and_a_changed_variable_is_noticed(
    built_in, tmp_path, monkeypatch, command
):
    given = {"DBT_COST": "s3cret-7", "DBT_TARGET": "prod", "IN_PYTHON": "b", "DBT_IN_PYTHON": "c"}
    for name, text in given.items():
        monkeypatch.setenv(name, text)
    monkeypatch.setattr(variables, "user_cache_path", lambda _: tmp_path / "cache")
    files = {
        "seen.sql": """select {{ env_var('DBT_' ~ 'COST')[-1] }} as cost,
            '{{ env_var('DBT_TARGET') }}{{ env_var('NOT_SET', '') }}' as target,
            current_setting('threads') as threads, current_setting('memory_limit') as memory""",
        "python.py": """import os
def model(dbt, session):
    return session.sql(f"select '{os.getenv('IN_PYTHON')}{os.environ['DBT_IN_PYTHON']}'")""",
    }
    db = added(built_in, tmp_path, files, threads=1, memory_limit="300MiB")
    assert value(db, "from seen").tolist() == [7, "prod", 1, "300.0 MiB"]
    assert value(db, "from python") == "bc"
    recorded = query(db, "from build_inputs where kind = 'variable'")
    assert set(recorded["name"]) == {*given, "NOT_SET"}
    for text in ("s3cret-7", "DBT_COST=s3cret-7"):
        assert hashlib.sha256(text.encode()).hexdigest() not in recorded.to_csv()
    assert "s3cret" not in recorded.to_csv() and b"s3cret" not in db.read_bytes()

    def reasons():
        return set(re.findall(r"variable (\w+: \w+)", command("status", "--db", str(db))[1]))

    monkeypatch.setenv("UNREAD", "1")
    assert reasons() == set()
    monkeypatch.setenv("DBT_COST", "s3cret-8")
    monkeypatch.setenv("NOT_SET", "")
    monkeypatch.delenv("IN_PYTHON")
    assert reasons() == {"DBT_COST: changed", "NOT_SET: added", "IN_PYTHON: removed"}
    shutil.rmtree(tmp_path / "cache")
    assert "DBT_TARGET: its" in reasons()


def test_dbt_ends_with_a_build_that_is_killed(tmp_path):
    write(
        tmp_path / "models/slow.py",
        f"""import pathlib, time, filelock
def model(dbt, session):
    with filelock.FileLock({str(tmp_path / "lock")!r}):
        pathlib.Path({str(tmp_path / "started")!r}).touch()
        time.sleep(60)
    return session.sql("select 1")""",
    )
    program = """from pathlib import Path
from lifegap.building import dbt, own_project
own_project.write_settings(Path.cwd(), {"tables": []})
dbt.call_dbt(["build"], Path.cwd(), Path.cwd())"""
    with subprocess.Popen([sys.executable, "-P", "-c", program], cwd=tmp_path) as build:
        while not (tmp_path / "started").exists():
            assert build.poll() is None
            time.sleep(0.1)
        build.kill()
    with FileLock(tmp_path / "lock", timeout=20):  # the system frees it when dbt has ended
        pass
