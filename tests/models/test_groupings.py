"""Several groupings from one reading."""

import pandas as pd
import pytest

from lifegap.load.surveys import in_place
from support import REFERENCE, assert_same_rows, build, query, reduced, refusal, value

OHIO = """draws = 20\nrisk_sets = ['gbmc_2016']\n[[mortality]]\npath = 'hmd/USA.*'
    [[survey]]\nid = 'ohio'\nformat = 'brfss'\npath = 'surveys/brfss'\nmortality_year = 2017
    scale_deaths = true\n"""


@pytest.fixture(scope="module")
def several(shared, once):
    study = f"""{OHIO}by = ['metro', 'education', 'income']
        [[scenario]]\nid = 'aimed'\nshift_bmi = -1\nsubgroups = ['education: college']"""
    return once("groupings", lambda folder: build(folder, study, data=shared / "data"))


def test_a_grouping_has_the_estimates_that_it_has_alone(several, shared, tmp_path):
    alone = build(tmp_path, f"{OHIO}by = 'education'", data=shared / "data")
    keys = "replace(subgroup, 'education: ', '') as subgroup, grouping, bmi_measure, sex"
    for columns in (
        "age_start, bmi_at_least, respondents, prevalence, standard_error from prevalence",
        "years_lost from life_expectancy_lost",
        "deaths, attributable_deaths from burden",
    ):
        sql = f"select {keys}, {columns} where grouping in ('all', 'education')"
        assert_same_rows(query(several, sql), query(alone, sql))


def test_groupings_have_names_and_are_kept_apart(several):
    groups = query(several, "select distinct grouping, subgroup from samples").groupby("grouping")
    assert groups.size().to_dict() == {"all": 1, "education": 4, "income": 5, "metro": 6}
    assert not value(several, "select bool_or(subgroup like '%: 9') from samples")
    mixed = "baseline_subgroup <> 'all' and not starts_with(baseline_subgroup, grouping)"
    assert query(several, f"from prevalence_differences where {mixed}").empty
    reached = value(several, "select distinct grouping from scenario_impacts order by 1")
    assert reached.tolist() == ["all", "education"]


def test_nhis_has_education_by_name(shared, tmp_path):
    folder = shared / "data/surveys/nhis"
    study = f"""[[survey]]\nid = 'nhis'\nformat = 'nhis'\nby = 'education'
        path = '{folder}/nhis2017_samadult.parquet'\njoin = '{folder}/nhis2017_personsx.parquet'"""
    names = set(reduced(tmp_path, study).tallies["subgroup"].dropna())
    assert names == {"below_high_school", "high_school", "some_college", "college"}


def test_a_scan_reads_several_groupings_as_the_reader_does(tmp_path, monkeypatch):
    people = pd.read_csv(REFERENCE / "simulated_respondents.csv")
    people.assign(a=[1, 2, 9] * 300, b=["x", None] * 450).to_parquet(tmp_path / "p.parquet")
    study = """[[survey]]\nid = 's'\npath = 'p.parquet'\nby = ['a', 'b']
        subgroup_names = { "a: 1" = "one" }\nmissing = { subgroup = ["a: 9"] }"""
    read = reduced(tmp_path, study, can_scan=False)
    monkeypatch.setattr(in_place, "LEAST_ROWS", 1)
    scanned = reduced(tmp_path, study)
    assert (scanned.copied, scanned.notes) == (0, read.notes)
    assert_same_rows(scanned.tallies, read.tallies)
    assert set("\x1f".join(read.tallies["subgroup"].dropna()).split("\x1f")) == {
        "a: one",
        "a: 2",
        "b: x",
    }
    assert "which grouping" in refusal(reduced, tmp_path, study.replace('"a: 1"', "1"))
