"""Groups of a few people reach no table or message, and cannot be had by subtraction."""

import base64
import gzip
import re
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from plotly.offline import get_plotlyjs

import lifegap
from lifegap.analysis.small_cells import is_publishable
from lifegap.study import Study
from support import assert_same_rows, build, query, refusal, run, value, write

MORE = """
[[survey]]
id = "thin"
path = "thin.csv"
population = "land"
mortality_year = 2016
bmi_measure = "measured"
by = "region"
scale_deaths = false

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
        whole = build(folder, "smallest_cell = 0\n" + study).rename(folder / "whole.duckdb")
        return whole, build(folder, study)

    return once("small_cells", make)


def tables_with(warehouse, *columns):
    found = query(warehouse, "from data_dictionary").groupby("table_name")["column_name"].agg(set)
    return [table for table, own in found.items() if own >= set(columns)]


def rows_where(warehouse, columns, condition):
    """The tables that have those columns, and a row that meets the condition."""
    tables = tables_with(warehouse, *columns)
    return {one for one in tables if len(query(warehouse, f"from {one} where {condition}"))}


@pytest.mark.parametrize(
    ("keys", "format", "smallest"),
    [({}, None, 5), ({}, "share", 5), ({}, "brfss", 0), ({"smallest_cell": 10}, "brfss", 10)],
)
def test_only_public_use_surveys_withhold_nothing_by_default(keys, format, smallest):
    study = Study.model_validate(keys | {"survey": {"id": "s", "path": "p", "format": format}})
    assert study.smallest_cell_of(study.survey[0]) == smallest


@pytest.mark.parametrize(
    ("sizes", "blank", "published"),
    [
        ([40, 9, 5], 0, [40, 9, 5]),
        ([40, 9, 4], 0, [40]),
        ([40, 9, 5], 1, [40, 9]),
        ([40, 9, 4], 1, [40, 9]),
        ([40, 9, 3, 2], 0, [40, 9]),
        ([40, 9, 2, 2], 0, [40]),
        ([40], 4, []),
    ],
)
def test_the_next_smallest_subgroup_goes_too_if_the_rest_are_few(sizes, blank, published):
    people = np.array([*sizes, *[blank] * bool(blank)], dtype=float)
    groups = np.vstack([np.ones(len(people)), np.eye(len(sizes), len(people))])
    whole, *verdicts = is_publishable(groups, people, 5)
    assert whole
    assert np.array(sizes)[verdicts].tolist() == published


def test_no_combination_of_several_groupings_rests_on_a_few_people():
    """A combination rests on a set of people alone if the groups lose rank without them."""
    rng, withheld = np.random.default_rng(0), 0
    for _ in range(100):
        people = rng.choice([1, 2, 4, 30, 60], 9).astype(float)
        groups = np.vstack([np.ones(9), *(np.eye(3)[rng.integers(3, size=9)].T for _ in range(2))])
        published = groups[is_publishable(groups, people, 5)]
        withheld += len(groups) - len(published)
        rank = np.linalg.matrix_rank(published)
        for few in (list(some) for n in range(1, 5) for some in combinations(range(9), n)):
            if people[few].sum() < 5:
                assert np.linalg.matrix_rank(np.delete(published, few, axis=1)) == rank
    assert 100 < withheld < 400


def test_a_woman_with_no_region_cannot_be_recovered(shared, tmp_path):
    case = shared / "cases/small_cell_blank_subgroup"
    study = (case / "lifegap.toml").read_text().replace("smallest_cell = 5", "")
    sql = """select sum(if(subgroup = 'all', respondents, -respondents)) from prevalence
             where bmi_at_least = 30 and not is_age_standardized group by sex, age_start"""
    *others, hers = sorted(value(build(tmp_path, study, data=case), sql))
    assert others == [0] * 7
    assert hers >= 5


def test_no_error_prints_respondents(tmp_path):
    people = {"sex": ["female"] * 3, "age": [67] * 3, "bmi": [41.37] * 3}
    files = ["female,67,41.37\nmale,50,22\n", "sex,age,bmi,psu\nfemale,67,41.37\nm,50,22,1\n"]
    given = [people, [people], pd.DataFrame(people).to_dict("records"), tuple(people.values())]
    given += [write(tmp_path / f"{n}.csv", text).path for n, text in enumerate(files)]
    messages = [refusal(lifegap.estimate, one) for one in given]
    messages += [refusal(lifegap.estimate, given[-1], filter=[people])]
    assert "pandas.DataFrame" in messages[0]
    assert not [message for message in messages if "41.37" in message]


def test_the_woman_of_the_island_is_in_no_table(built):
    whole, withheld = built
    for column in ("subgroup", "baseline_subgroup"):
        assert rows_where(whole, [column], f"{column} = 'island'")
        assert not rows_where(withheld, [column], f"{column} = 'island'")
    notes = query(withheld, "from notes where contains(message, '(in east, island)')")
    assert "Their figures are withheld" in notes["message"][0]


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
    others = "subgroup <> 'island' and (survey_id = 's') = (sex = 'male' or subgroup = 'all')"
    others += " and (survey_id = 's' or sex = 'female')"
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
    caveats = re.search('<section id="caveats">.*?</section>', report, re.DOTALL)[0]
    assert "island" in caveats  # a warning names the group that is withheld
    elsewhere = report.replace(caveats, "").replace(get_plotlyjs(), "")
    assert "island" not in elsewhere.lower()
    rows = gzip.decompress(base64.b64decode(re.search('id="payload">(.*?)<', report)[1]))
    assert b"island" not in rows.lower()
