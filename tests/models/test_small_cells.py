"""Groups of a few people are warned of, and under smallest_cell they reach no table."""

import base64
import gzip
import re

import pandas as pd
import pytest
from plotly.offline import get_plotlyjs

from support import assert_same_rows, build, query, run, value

MORE = """
[[survey]]
id = "thin"
path = "thin.csv"
population = "land"
mortality_year = 2016
bmi_measure = "measured"
by = "region"

[[scenario]]
id = "less"
shift_bmi = -1.0

[[cohort]]
id = "c"
path = "cohort.csv"
models = ["cox"]
"""


@pytest.fixture(scope="module")
def built(shared, once):
    """The woman of the island, a survey with three men over 80, a cohort with two at BMI 35+."""

    def make(folder):
        case = shared / "cases/subgroup_of_one"
        people = pd.read_csv(shared / "cases/base/people.csv")
        old_men = people.query("sex == 'male' and 80 <= age < 90")
        cohort = pd.read_csv(shared / "cases/follow_up_in_years/c.csv")
        heavy = cohort.query("weight_kg / (height_cm / 100) ** 2 >= 35")
        cohort = cohort.drop(
            heavy.query("died == 1").index[2:].union(heavy.query("died == 0").index)
        )
        people.drop(old_men.index[3:]).to_csv(folder / "thin.csv")
        cohort.eval("follow_up_months = 12 * follow_up_months").to_csv(folder / "cohort.csv")
        for name in ("people.csv", "deaths.csv"):
            (folder / name).symlink_to(case / name)
        study = (case / "lifegap.toml").read_text() + MORE
        whole = build(folder, study).rename(folder / "whole.duckdb")
        return whole, build(folder, "smallest_cell = 5\n" + study)

    return once("small_cells", make)


def tables_with(warehouse, *columns):
    found = query(warehouse, "from data_dictionary").groupby("table_name")["column_name"].agg(set)
    return [table for table, own in found.items() if own >= set(columns)]


def rows_where(warehouse, columns, condition):
    """The tables that have those columns, and a row that meets the condition."""
    tables = tables_with(warehouse, *columns)
    return {one for one in tables if len(query(warehouse, f"from {one} where {condition}"))}


def test_a_group_under_five_is_warned_of(built):
    notes = query(built[0], "from notes where contains(remedy, 'smallest_cell = 5')")
    assert set(notes["level"]) == {"warning"}
    causes = dict(zip(notes["subject"], notes["cause"], strict=True))
    assert causes.keys() == {"survey s", "survey thin", "cohort c"}
    assert "(in island) have fewer than 5 respondents" in causes["survey s"]


def test_the_woman_of_the_island_is_in_no_table(built):
    whole, withheld = built
    for column in ("subgroup", "baseline_subgroup"):
        assert rows_where(whole, [column], f"{column} = 'island'")
        assert not rows_where(withheld, [column], f"{column} = 'island'")
    notes = query(withheld, "from notes where contains(message, '(in island)')")
    assert "their figures are withheld" in notes["message"][0]


def test_no_total_holds_a_withheld_group_or_passes_without_it(built):
    whole, withheld = built
    thin = "survey_id = 'thin' and subgroup = 'all'"
    for columns, condition in (
        (["subgroup", "sex", "age_end"], f"{thin} and sex = 'male' and age_end = 90"),
        (["subgroup", "sex", "age"], f"{thin} and sex = 'male' and age is not null"),
    ):
        assert len(rows_where(whole, columns, condition)) > 1
        assert not rows_where(withheld, columns, condition)
    totals = {"prevalence_totals", "attributable_death_totals", "scenario_death_totals"}
    assert totals <= rows_where(whole, ["survey_id", "subgroup"], thin)
    assert not totals & rows_where(withheld, ["survey_id", "subgroup"], thin)
    with_old_men = f"{thin} and sex <> 'female' and (age_start is null or age_end = 90)"
    assert "estimates" in rows_where(whole, ["measure", "place"], with_old_men)
    assert not rows_where(withheld, ["measure", "place"], with_old_men)
    assert value(withheld, f"select distinct sex from crude_prevalence where {thin}") == "female"
    assert value(withheld, "select respondents from exclusions where reason = 'small_cell'") == 3


def test_the_other_figures_stay_as_they_were(built):
    others = "subgroup <> 'island' and (survey_id = 's' or sex = 'female')"
    for sql in (
        "select survey_id, subgroup, sex, years_lost from life_expectancy_lost",
        "select survey_id, subgroup, sex, prevalence, standard_error from crude_prevalence",
    ):
        assert_same_rows(*(query(one, f"{sql} where {others}") for one in built))


def test_a_cox_model_with_a_small_category_is_not_published(built):
    whole, withheld = built
    assert value(whole, "select min(respondents) from cohort_hazard_ratios") == 2
    assert rows_where(withheld, ["cohort_id"], "true") <= {"cohorts", "cohort_exclusions"}
    assert "fewer than 5 people" in query(withheld, "from notes")["message"].sum()


def test_the_report_is_written_without_them(built):
    assert run(built[1].parent, "report").returncode == 0
    report = built[1].with_suffix(".html").read_text("utf-8")
    warnings = query(built[1], "from notes where contains(message, 'island')")
    ours, plotlys = (text.lower().count("island") for text in (report, get_plotlyjs()))
    assert ours - plotlys == 2 * len(warnings)
    rows = gzip.decompress(base64.b64decode(re.search('id="payload">(.*?)<', report)[1]))
    assert b"island" not in rows.lower()
