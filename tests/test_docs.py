"""The docs' code runs, and their names and figures are the product's."""

import re
import tomllib

import pytest

from lifegap import study
from support import CHECKOUT, query, value


def page(name):
    return (CHECKOUT / name).read_text("utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.mark.parametrize("sql", blocks("docs/recipes.md", "sql"), ids=lambda sql: sql[:40])
def test_a_recipe_answers(built_in, sql):
    assert len(query(built_in, sql).dropna())


def test_the_example_study_is_valid_and_every_key_is_documented():
    (example,) = blocks("docs/study-file.md", "toml")
    assert len(study.Study.model_validate(tomllib.loads(example)).survey) == 2
    documented = set(
        re.findall(r"^(?:\| |#.*?)`\W*(\w+)", page("docs/study-file.md"), re.MULTILINE)
    )
    sections = (study.Study, study.Survey, study.Mortality, study.RiskSet)
    assert documented | {"risk_set"} == {key for one in sections for key in one.model_fields}


def test_every_table_is_documented_by_columns_that_it_has(built_in):
    rows = dict(re.findall(r"^\| `(\w+)` \|(.*\|.*)\|$", page("docs/tables.md"), re.MULTILINE))
    columns = query(built_in, "from duckdb_columns() where not internal").groupby("table_name")
    assert set(rows) == set(columns.groups)
    for table, own in columns:
        assert set(re.findall(r"`(\w+)`", rows[table])) <= set(own["column_name"]), table


def years_lost(warehouse, risk_set, measure):
    own = f"risk_set = '{risk_set}' and bmi_measure = '{measure}'"
    return value(warehouse, f"select years_lost from life_expectancy_lost where {own} order by sex")


@pytest.mark.parametrize("risk_set", ["gbmc_2016", "mehta_chang_2010"])
def test_the_readmes_result(us, risk_set):
    women, men = years_lost(us, risk_set, "measured")
    assert re.search(rf"`{risk_set}`.*\| {women:.2f} \| {men:.2f} \|", page("README.md"))


@pytest.mark.parametrize("risk_set", ["psc_2009_per_5", "gbmc_2016", "mehta_chang_2010"])
def test_the_correction_stands_beside_table_5(us, risk_set):
    women, men = years_lost(us, risk_set, "corrected") - years_lost(us, risk_set, "self_reported")
    assert f"| `{risk_set}` | {women:+.2f} | {men:+.2f} |" in page("docs/validation.md")
