"""The error of published tables: what they borrow, and what their ages share."""

import numpy as np
import pandas as pd
import pytest

import measure_borrowing
from fixtures.ministry import ministry_study, ministry_survey
from lifegap import shipped
from support import build, query

# The median BMI at 50, its change by 90, and the spread of its log. None of them is American.
POPULATIONS = {"lean": (23, -1, 0.14), "rising": (26, 2, 0.16), "heavy": (31, -4, 0.2)}
FORMS = {"obese": [30], "two": [25, 30], "four": [25, 30, 35, 40]}


def simulated(median, change, spread, size=40_000):
    rng = np.random.default_rng(1)
    age = rng.integers(50, 90, size)
    bmi = (median + change * (age - 50) / 40) * rng.lognormal(0, spread, size)
    sex = rng.choice(["female", "male"], size)
    return pd.DataFrame({"sex": sex, "age": age, "bmi": bmi.clip(12, 59)})


def table(folder, id_, rows):
    rows.assign(bmi_below=None).to_csv(folder / f"{id_}.csv", index=False)
    return f"""[[survey]]\nid = '{id_}'\nformat = 'bmi_table'\npath = '{id_}.csv'
        bmi_measure = 'measured'\npopulation = 'land'\nmortality_year = 2020\n"""


def collapsed(people, cuts):
    shares = {cut: (people["bmi"] >= cut).groupby(people["sex"]).mean() for cut in cuts}
    rows = pd.concat(shares, names=["bmi_from"]).reset_index(name="share")
    return rows.assign(age_start=50, age_end=90)


@pytest.fixture(scope="module")
def tables(once):
    return once("borrowing_tables", build_tables)


def build_tables(folder):
    study = ministry_study(folder, "draws = 500\nrisk_sets = ['mehta_chang_2010', 'double']")
    for name, shape in POPULATIONS.items():
        people = simulated(*shape)
        study += ministry_survey(folder, name, people)
        for form, cuts in FORMS.items():
            study += table(folder, f"{name}_{form}", collapsed(people, cuts))
    bands = [(sex, age, age + 10) for sex in ("female", "male") for age in range(50, 90, 10)]
    by_age = pd.DataFrame(bands, columns=["sex", "age_start", "age_end"])
    by_age = by_age.assign(bmi_from=30, share=0.3, lower_95=0.272, upper_95=0.329)
    study += table(folder, "modelled", by_age)
    study += table(folder, "counted", by_age.assign(respondents=1000))
    return build(folder, study)


def test_collapsed_tables_hold_the_respondents_result_in_populations_unlike_the_template(tables):
    rows = query(tables, "from life_expectancy_lost where risk_set = 'mehta_chang_2010'")
    truth = rows.set_index(["survey_id", "sex"])["years_lost"]
    coarse = rows[rows["survey_id"].str.contains("_")]
    true = truth[zip(coarse["survey_id"].str.split("_").str[0], coarse["sex"], strict=True)]
    held = true.reset_index(drop=True).between(*coarse[["lower_95", "upper_95"]].to_numpy().T)
    assert len(held) == 18
    # Intervals that hold 9 times in 10 would miss more often than this in 3 tries of 100.
    assert held.sum() >= 14
    assert set(coarse["interval_includes"]) == {"borrowed detail"}


def test_what_a_table_tells_has_no_error_of_borrowing(tables):
    """Under a risk that steps at 30 alone, a table by decade leaves only its own error."""
    own = "survey_id = 'counted' and risk_set = 'double'"
    rows = query(tables, f"from attributable_fractions where {own}")
    width = 0.329 / 1.329 - 0.272 / 1.272
    assert (rows["upper_95"] - rows["lower_95"]).mean() == pytest.approx(width, rel=0.05)


def test_intervals_without_counts_err_together_at_every_age(tables):
    own = "is_age_standardized and bmi_at_least = 30 and sex = 'male'"
    errors = query(tables, f"from prevalence where {own}").set_index("survey_id")["standard_error"]
    standard = query(tables, "select distinct standard_share from bmi_distribution")
    of_one_age = np.sqrt(0.3 * 0.7 / 1000)
    assert errors["modelled"] == pytest.approx(of_one_age, rel=0.1)
    assert errors["counted"] == pytest.approx(of_one_age * np.linalg.norm(standard), rel=0.1)


def test_the_script_remakes_the_shipped_error(shared, tmp_path):
    measure_borrowing.main(shared, tmp_path / "errors.csv")
    fresh, kept = (
        pd.read_csv(path, comment="#")
        for path in (tmp_path / "errors.csv", shipped.BMI_TEMPLATE_ERRORS)
    )
    pd.testing.assert_frame_equal(fresh, kept, atol=2e-5)
