"""Self-reported BMI is corrected in every survey of respondents, and the error left is drawn."""

import runpy

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

from lifegap import shipped
from lifegap.analysis.bootstrap.correction import correction_shifts, shifted
from support import CHECKOUT, build, query, value

NHIS = "surveys/nhis/nhis2017_samadult.parquet"
CCHS = "surveys/cchs/cchs2005_full.parquet"
BRFSS = "surveys/brfss/brfss2017_smart_ohio.csv.gz"
STUDY = f"""draws = 400\nrisk_sets = ['gbmc_2016']
    mortality = [{{ path = 'hmd/USA.*' }}, {{ path = 'hmd/CAN.*' }}]
    [[survey]]\nid = 'nhanes'\nformat = 'nhanes'\npath = 'nhanes'\ncycles = [2015, 2017]
    bmi_measure = 'measured'\nmortality_year = 2017
    [[survey]]\nid = 'nhis'\nformat = 'nhis'\npath = '{NHIS}'\nmortality_year = 2017
    [[survey]]\nid = 'brfss'\nformat = 'brfss'\npath = '{BRFSS}'\nmortality_year = 2017
    [[survey]]\nid = 'cchs'\nformat = 'cchs'\npath = '{CCHS}'\nmortality_year = 2005"""


@pytest.fixture(scope="module")
def built(shared, once):
    return once("correction", lambda folder: build(folder, STUDY, data=shared / "data"))


def predicted(quantity, reported, ages):
    """What the equation of women over 50 predicts."""
    rows = pd.read_csv(shipped.MISREPORTING, comment="#").set_index(["quantity", "sex"])
    own = rows[rows["age_start"] == 50].loc[quantity, "female"]
    terms = {"reported": reported, "age": ages}
    return own["constant"] + sum(own[n] * x + own[f"{n}_squared"] * x**2 for n, x in terms.items())


def test_nhis_is_corrected_by_size_where_it_has_one_and_else_by_bmi(built, shared):
    women = pd.read_parquet(shared / "data" / NHIS).query("SEX == 2 and 60 <= AGE_P < 70")
    women = women[(women["BMI"] < 6000) & (women["PROX1"].fillna(2) != 1)]
    ages, has_size = women["AGE_P"].astype(float), women["AHEIGHT"] < 96
    kilograms = predicted("weight_kg", women["AWEIGHTP"] * 0.45359237, ages)
    by_size = kilograms / predicted("height_m", women["AHEIGHT"] * 0.0254, ages) ** 2
    bmi = by_size.where(
        has_size & (women["AWEIGHTP"] < 996), predicted("bmi", women["BMI"] / 100, ages)
    )
    assert 0.02 < (~has_size).mean() < 0.2
    own = "survey_id = 'nhis' and bmi_measure = 'corrected' and sex = 'female' and age_start = 60"
    rows = query(built, f"from prevalence where {own}")
    weights = women["WTFA_SA"] * (bmi <= 60)
    expected = [np.average(bmi >= cut, weights=weights) for cut in rows["bmi_at_least"]]
    assert rows["prevalence"].tolist() == pytest.approx(expected)


def test_each_preset_gives_a_corrected_bmi_for_nearly_everyone(built):
    samples = query(built, "from samples where survey_id <> 'nhanes'")
    used = samples.pivot(index="survey_id", columns="bmi_measure", values="respondents")
    assert len(used) == 3
    assert (used["corrected"] / used["self_reported"]).tolist() == pytest.approx([1] * 3, abs=0.005)
    sql = "select bmi_measure from headline where population = 'CAN'"
    assert set(query(built, sql)["bmi_measure"]) == {"corrected"}


@pytest.mark.parametrize(
    ("figure", "rows"),
    [
        ("years_lost", "life_expectancy_lost where true"),
        ("prevalence", "prevalence where is_age_standardized and bmi_at_least = 30"),
    ],
)
def test_the_limits_of_corrected_nhis_hold_what_nhanes_measured(built, figure, rows):
    measured = value(built, f"select {figure} from {rows} and survey_id = 'nhanes' order by sex")
    for measure, holds in (("corrected", True), ("self_reported", False)):
        own = f"survey_id = 'nhis' and bmi_measure = '{measure}'"
        nhis = query(built, f"from {rows} and {own} order by sex")
        assert measured.between(nhis["lower_95"], nhis["upper_95"]).all() == holds


def test_only_corrected_bmi_has_that_error(built):
    sql = "select distinct bmi_measure from life_expectancy_lost where interval_includes like"
    assert value(built, f"{sql} '%misreporting%'") == "corrected"


def test_the_error_moves_every_cut_alike_and_cancels_between_like_surveys():
    domains = pd.DataFrame({"domain_id": [1, 2, 3], "format": ["nhis", "nhis", "brfss"]})
    shifts = correction_shifts(domains.assign(population="USA", correction_error=0.1), 4000, 1)
    assert shifts[1].tolist() == shifts[2].tolist() != shifts[3].tolist()
    assert shifts[1].std() == pytest.approx(0.1, rel=0.05)
    moved = shifted(np.tile([0.0, 100, 60, 40], (2, 1)), np.array([0, 0.2]))
    above = 200 * norm.cdf(norm.ppf([1, 1, 0.5, 0.2]) + 0.2)
    assert moved[1, ::-1].cumsum()[::-1] == pytest.approx(above)


def test_the_script_remakes_the_shipped_errors(shared, tmp_path):
    runpy.run_path(CHECKOUT / "scripts/measure_correction.py")["main"](
        shared / "data", tmp_path / "errors.csv"
    )
    assert (tmp_path / "errors.csv").read_text() == shipped.CORRECTION_ERRORS.read_text()
