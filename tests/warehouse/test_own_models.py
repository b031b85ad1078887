"""The user's own dbt models. They are added to a copy of a warehouse that is already built."""

import re
import shutil

import pytest

from lifegap.building.own_models import add_own_models
from lifegap.building.own_project import own_files
from lifegap.ingest.files.finder import FileFinder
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


def added(warehouse, folder, files):
    for name, text in files.items():
        write(folder / "ours" / name, text)
    copy = shutil.copy(warehouse, folder / "lifegap.duckdb")
    write(folder / "work" / "respondents.csv", "bmi\n30")
    own = own_files(FileFinder(folder / "data"), "ours", folder / "lifegap.toml")
    add_own_models(own, copy, folder / "work")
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
