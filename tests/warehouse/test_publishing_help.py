"""The headline table, the roles of columns, the methods section and the notebook."""

import json
import re

import pytest
import yaml

import lifegap
from lifegap.messages import subjects_in_words
from lifegap.methods import methods_of
from lifegap.results.database import open_warehouse
from lifegap.results.roles import PARTS
from support import CHECKOUT, query, value


def test_the_headline_is_one_row_of_the_other_tables(us):
    own = "risk_set = 'gbmc_2016' and bmi_measure = 'measured' order by sex"
    rows = query(us, "from headline order by sex")
    lost, burden = (
        query(us, f"from {name} where {own}") for name in ("life_expectancy_lost", "burden")
    )
    assert rows["years_lost_upper_95"].tolist() == lost["upper_95"].tolist()
    assert rows["attributable_deaths"].tolist() == burden["attributable_deaths"].tolist()
    least = """select min(years_lost) from life_expectancy_lost join risk_sets using (risk_set)
        where bmi_measure = 'measured' and not is_variant group by sex order by sex"""
    assert rows["years_lost_lowest"].tolist() == value(us, least).tolist()
    assert rows["obesity_prevalence"].between(0.3, 0.4).all()


def test_the_dictionary_says_what_adds(every_mart):
    roles = query(every_mart, "from data_dictionary").set_index(["table_name", "column_name"])[
        "role"
    ]
    assert {roles[table, name] for table, own in PARTS.items() for name in own.split()} == {"part"}
    assert "alternative" not in set(roles["headline"])
    lost = roles["life_expectancy_lost"]
    assert (lost["sex"], lost["subgroup"], lost["years_lost"]) == ("alternative",) * 2 + (
        "never_sum",
    )
    assert set(roles[roles.index.get_level_values(1).str.endswith("er_95")]) == {"never_sum"}
    with_subgroups = {table for table, name in roles.index if name == "subgroup"}
    assert with_subgroups == {table for table, name in roles.index if name == "grouping"}


def methods(warehouse):
    with open_warehouse(warehouse) as db:
        text, _, references = methods_of(db).partition("## References")
    cited = set(re.findall(r"\[(\d+)\]", text))
    assert cited == set(re.findall(r"(?m)^(\d+)\. ", references))
    return " ".join(text.split()), references


def test_the_methods_are_those_of_the_study(us, every_mart):
    text, references = methods(us)
    used = value(us, "from samples where bmi_measure = 'measured'")
    assert f"measured for {used.respondents:,} of {used.rows_read:,} records" in text
    assert "2,000 draws (seed 2010)" in text
    assert "Human Mortality Database" in references and "Masters" not in references
    text, references = methods(every_mart)
    assert "discounted at 3% a year" in text and "not a survey's" in text
    assert "Masters" in references
    assert "For Brazil and Mexico in 2000, 2010, BMI came from published tables" in text


def test_the_methods_give_a_cohorts_target_and_covariates(linked, many_cohorts):
    text, _ = methods(linked)
    controlled, others = text.split("Sets that do not fully allow for smoking and prior illness")
    assert re.search(r"Collaboration 2016 \[\d+\]\. The optimal BMI is 22\.5 to 25\.", controlled)
    assert re.search(r"- Cox model of [^[]+ \[\d+\]\. The optimal BMI is 23 to 25", others)
    assert "as the reference, adjusted for age, age squared, sex and smoking" in text
    assert "model B2 adjusted for age, sex and BMI at age 25" in text
    text, _ = methods(many_cohorts)
    assert "The optimal BMI is 23 to 25, which is not always its category of lowest risk" in text
    assert "adjusted for age, age squared and sex" in text  # one of them has no smoking


def test_the_citation_is_of_this_version():
    assert yaml.safe_load((CHECKOUT / "CITATION.cff").read_text())["version"] == lifegap.__version__


def test_the_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in json.loads((CHECKOUT / "examples/notebook.ipynb").read_bytes())["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    drawn = [x for trace in names["figure"].data for x in trace.x]
    lost = names["results"]["headline"]["years_lost"]
    assert all(pytest.approx(years, rel=1e-4) in drawn for years in lost)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("subjects", "words"),
    [
        (["study"], "study"),
        (["risk set my own"], "risk set my own"),
        (
            ["cohort a", "survey england", "survey israel"],
            "cohort a and each of 2 surveys (england, israel)",
        ),
        ([f"risk set {n}" for n in range(8)], "each of 8 risk sets (0, 1, 2, 3, 4, 5 and 2 more)"),
    ],
)
def test_a_shared_warning_names_the_kind_of_its_subjects_once(subjects, words):
    assert subjects_in_words(subjects) == words
