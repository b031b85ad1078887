"""Respondents who have only a class of BMI."""

import tomllib

import pandas as pd
import pytest

import lifegap
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.respondents.keys import Options
from lifegap.ingest.respondents.pooling import SurveyRows
from lifegap.ingest.respondents.summary import summary
from support import query, refusal, value, write

CLASSES = {"Underweight": "<18.5", "Normal": "18.5-25", "Overweight": "25-30", "Obese": "30+"}


@pytest.fixture(scope="module")
def people(shared):
    rows = pd.read_csv(shared / "cases/respondents_in_classes/classes.csv").query("50 <= Age < 90")
    return rows.assign(start=rows["Age"] // 10 * 10)


@pytest.fixture(scope="module")
def built(shared, people, once):
    """The case as it is, beside a published table of the same people's shares."""
    folder = shared / "cases/respondents_in_classes"
    study = tomllib.loads((folder / "lifegap.toml").read_text("utf-8"))
    table = pd.crosstab([people["Sex"], people["start"]], people["BMIgroup"], normalize="index")
    table = table.rename(columns=CLASSES).reset_index()
    table = table.assign(age=table.pop("start").map(lambda age: f"{age}-{age + 9}"))
    (survey,) = study["survey"]
    study["survey"] = [
        survey,
        survey | {"id": "t", "format": "bmi_table", "path": table, "columns": {}},
    ]
    options = {"data": folder, "draws": 200}
    return once("classes", lambda out: lifegap.build(study, out=out / "w.duckdb", **options))


def test_the_classes_shares_are_exact_and_finer_ones_are_borrowed(built):
    sql = "from crude_prevalence where survey_id = 's' and bmi_at_least = {} order by sex"
    obese, severe = query(built, sql.format(30)), query(built, sql.format(35))
    assert (100 * obese["prevalence"]).tolist() == pytest.approx([22.0, 30.6], abs=0.05)
    simple = (obese["prevalence"] * (1 - obese["prevalence"]) / obese["respondents"]) ** 0.5
    assert obese["standard_error"].tolist() == pytest.approx(simple.tolist(), rel=0.01)
    assert severe["prevalence"].between(0.02, 0.15).all()
    assert (severe["upper_95"] - severe["lower_95"]).between(0.02, 0.25).all()
    marks = value(built, "select marks from headline where survey_id = 's'")
    assert marks.str.contains("borrowed").all() and not marks.str.contains("published").any()


def test_they_give_what_a_table_of_their_shares_gives(built):
    sql = "select years_lost from life_expectancy_lost where survey_id = '{}' order by sex"
    of_people, of_table = (value(built, sql.format(id_)).tolist() for id_ in "st")
    assert of_people == pytest.approx(of_table, rel=1e-6)


def cuts(folder, labels, **keys):
    write(folder / "p.csv", "sex,age,bmi\n" + "".join(f'f,55,"{one}"\n' for one in labels * 2))
    with FileFinder(folder) as finder:
        rows = SurveyRows(finder, Options(path="p.csv", **keys))
        list(rows.read(None)[0])
        return summary(finder, rows, "measured", False).rows.bmi_cuts


def test_the_cuts_are_those_of_the_labels(tmp_path):
    assert cuts(tmp_path, ["Normal", "Overweight", "Obese"]) == [18.5, 25, 30]
    assert cuts(tmp_path, ["&lt;25", "Overweight"]) == [25]
    assert cuts(tmp_path, ["18.5-24.9", "25-29.9", "30-34.9", "35+"]) == [18.5, 25, 30, 35]
    assert cuts(tmp_path, ["(0.0, 23.0]", "(23.0, 27.5]", "(27.5, inf]"]) == [23, 27.5]
    assert cuts(tmp_path, [22.5, 31]) is None
    assert "bmi_codes = {" in refusal(cuts, tmp_path, [1, 2])
    assert cuts(tmp_path, [1, 2], bmi_codes={"1": "<25", "2": "25+"}) == [25]
    assert "'Obese' and '40+' overlap" in refusal(cuts, tmp_path, ["Normal", "Obese", "40+"])
    assert cuts(tmp_path, ["<30", "Obese", "40+"], bmi_codes={"Obese": "30-40"}) == [30, 40]
    assert "'27.1' is no class" in refusal(cuts, tmp_path, ["Normal", "Obese", 27.1])
