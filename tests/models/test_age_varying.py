"""The age-varying models in a warehouse: against R on NHANES, and against a simulation's truth."""

import numpy as np
import pandas as pd
import pytest

import simulated_nhis
from lifegap.report.results import Results
from lifegap.report.sections import age_varying as section
from lifegap.report.views import Points
from lifegap.results.database import attach, open_warehouse
from lifegap.verify.built import Built
from lifegap.verify.papers import masters_2013
from report_support import Report
from support import CHECKOUT, REFERENCE, beside, query, value

GROUP = "race || '_' || sex as \"group\""
CLASS = """case bmi_from when 25 then 'overweight' when 30 then 'obese1' when 35 then 'obese2'
    else 'total' end"""
KEYS = ["group", "model", "survey_age", "term"]
RESULTS = [
    "age_varying_hazard_ratios",
    "cohort_attributable_fractions",
    "cohort_attributable_fractions_by_age",
    "cohort_attributable_fractions_by_survey_age",
]


@pytest.fixture(scope="module")
def from_r(shared):
    rows = pd.read_csv(shared / "reference/royston_parmar.csv").query("time == 'since_40'")
    return dict(iter(rows.groupby("quantity")))


def test_the_likelihoods_and_counts_are_rs(linked, from_r):
    sql = f"select {GROUP}, * from age_varying_fits where cohort_id = 'linked'"
    rows = beside(linked, sql, from_r["log_likelihood"], ["group", "model"])
    assert rows["log_likelihood"].tolist() == pytest.approx(rows["estimate"].tolist(), abs=1e-3)
    assert rows["respondents"].tolist() == rows["n"].tolist()
    assert rows["deaths"].tolist() == rows["deaths_expected"].tolist()


def test_the_coefficients_are_rs(linked, from_r):
    sql = "select sample as \"group\", * from model_coefficients where cohort_id = 'linked'"
    rows = beside(linked, sql, from_r["coefficient"], ["group", "model", "term"])
    assert np.allclose(rows["estimate"], rows["estimate_expected"], rtol=0, atol=1e-5)
    assert np.allclose(rows["standard_error"], rows["se"], rtol=1e-4)


def test_the_hazard_ratios_are_rs(linked, from_r):
    sql = f"""select {GROUP}, {CLASS} || '_age_' || age as term, *
        from age_varying_hazard_ratios where cohort_id = 'linked'"""
    expected = from_r["hazard_ratio"].query("survey_age in ('any', 'attained_minus_5')")
    rows = beside(linked, sql, expected, KEYS)
    assert np.allclose(rows["hazard_ratio"], rows["estimate"], rtol=1e-3, atol=0)
    assert np.allclose(rows["standard_error"], rows["se"], rtol=0.02, atol=0)
    # The limits are R's, widened by Student's t and a little more for the PSUs' leverage.
    widths = np.log(rows["upper_95"] / rows["hazard_ratio"]) / (rows["se"] / rows["estimate"])
    assert widths.between(1.96, 2.4).all()
    assert np.allclose(rows["lower_95"] * rows["upper_95"], rows["hazard_ratio"] ** 2)


def test_the_fractions_are_rs_at_every_age_at_survey(linked, from_r):
    sql = f"""select {GROUP}, {CLASS} as term, *
        from cohort_attributable_fractions_by_survey_age where cohort_id = 'linked'"""
    rows = beside(linked, sql, from_r["paf_pd_deaths"], KEYS)
    assert np.allclose(100 * rows["attributable_fraction"], rows["estimate"], rtol=0, atol=0.05)
    assert np.allclose(100 * rows["standard_error"], rows["se"], rtol=0.02, atol=0)
    assert rows["is_chosen"].equals(rows["survey_age"].isin(["any", "attained_minus_5"]))
    assert not rows.query("survey_age == 'fixed_25'")["is_reliable"].any()
    assert not rows.query("term == 'total'")["is_reliable"].any()


def test_the_prevalence_model_is_glmers(linked, shared):
    expected = pd.read_csv(shared / "reference/hapc.csv")
    own = "cohort_id = 'linked' and race = 'white' and sex = 'female'"
    sql = f"from age_period_cohort_effects where {own} and bmi_class = 'obese'"
    rows = beside(linked, sql, expected.query("quantity != 'log_likelihood'"), ["quantity", "term"])
    assert np.allclose(rows["estimate"], rows["estimate_expected"], rtol=0, atol=1e-3)
    variances, fixed = rows.query("quantity == 'variance'"), rows.dropna(subset="se")
    assert np.allclose(variances["estimate"], variances["estimate_expected"], rtol=0.02, atol=0)
    assert np.allclose(fixed["standard_error"], fixed["se"], rtol=0.05, atol=0)
    fit = value(linked, f"from age_varying_fits where {own} and model = 'hapc'")
    r = expected.set_index("term")["estimate"]
    assert fit["log_likelihood"] == pytest.approx(r["bernoulli_laplace"], abs=0.01)
    assert fit["respondents"] == expected["n"][0]
    logit = r["(Intercept)"] + 3.5 * r["a"] + 3.5**2 * r["a_squared"] + r["1940"]
    place = "bmi_class = 'obese' and age = 60 and birth_cohort = 1940"
    sql = f"select prevalence from age_period_cohort_prevalence where {own} and {place}"
    assert value(linked, sql) == pytest.approx(1 / (1 + np.exp(-logit)), abs=1e-4)


def test_the_totals_are_the_fractions_by_age_weighted_by_deaths(linked, shared):
    sql = f"""select race, sex, model, bmi_from, weighted_avg(attributable_fraction, deaths) as mean
        from cohort_attributable_fractions_by_age
        join '{shared}/data/nchs/us_2000_deaths_by_race.csv' using (race, sex, age)
        where cohort_id = 'linked' and birth_cohort = (2000 - age) // 5 * 5 group by all"""
    totals = query(linked, "from cohort_attributable_fractions where cohort_id = 'linked'")
    rows = beside(linked, sql, totals, ["race", "sex", "model", "bmi_from"])
    assert np.allclose(rows["mean"], rows["attributable_fraction"])


def test_other_cycles_knots_and_readings_are_rs(other_cycles):
    sql = f"""select {GROUP}, * from cohort_attributable_fractions
        join age_varying_fits using (cohort_id, race, sex, model)
        where cohort_id = 'early' and bmi_from is null"""
    rows = beside(other_cycles, sql, REFERENCE / "age_varying_cycles.csv", ["group", "model"])
    assert np.allclose(rows["log_likelihood"], rows["log_likelihood_expected"], rtol=0, atol=1e-3)
    assert np.allclose(100 * rows["attributable_fraction"], rows["estimate"], rtol=0, atol=0.05)
    assert np.allclose(100 * rows["standard_error"], rows["se"], rtol=0.02, atol=0)


def test_a_loaded_year_weights_the_totals_and_is_labelled(other_cycles, shared):
    rows = query(other_cycles, "from cohort_attributable_fractions where cohort_id = 'one_cycle'")
    assert set(rows["standard_year"]) == {2015} and rows["is_mortality_borrowed"].all()
    hmd = pd.read_csv(next(shared.glob("data/hmd/USA.Deaths_1x1*")), sep=r"\s+", skiprows=2)
    deaths = hmd[(hmd["Year"] == 2015) & hmd["Age"].isin(map(str, range(40, 85)))]["Female"].sum()
    assert rows.query("sex == 'female'")["standard_deaths"].iloc[0] == pytest.approx(deaths)


def published(warehouse, where):
    tables = [f"select model from {table} where {where}" for table in RESULTS]
    coefficients = "(select *, sample.split('_')[1] as race, sample.split('_')[2] as sex"
    tables.append(f"select model from {coefficients} from model_coefficients) where {where}")
    return set(query(warehouse, " union ".join(tables))["model"]) & {
        "interaction",
        "no_interaction",
    }


def test_a_negative_hazard_is_named_and_never_published(other_cycles):
    assert not published(
        other_cycles, "cohort_id = 'one_cycle' and race = 'white' and sex = 'male'"
    )
    assert published(other_cycles, "cohort_id = 'early' and race = 'white' and sex = 'male'")
    warnings = query(other_cycles, "from notes where level = 'warning'")["message"]
    assert warnings.str.contains("white men.*interaction.*BMI 30 to 35 turns negative").any()


def test_a_fit_that_does_not_converge_is_named_and_never_published(simulated_cohorts):
    assert not published(simulated_cohorts, "cohort_id = 'gap'")
    failed = query(simulated_cohorts, "from age_varying_fits where not is_fitted order by sex")
    assert set(failed["cohort_id"]) == {"gap"} and failed["log_likelihood"].isna().all()
    assert failed["failure"].str.contains("converge").tolist() == [True] * 4
    assert "nobody with BMI 35+ died" in failed["failure"].iloc[-1]


def test_the_simulations_ratios_and_fractions_are_recovered(simulated_cohorts):
    with attach(simulated_cohorts) as connection:
        rows = simulated_nhis.against_truth(connection, "simulated")
    assert len(rows) == 4 * (12 + 4)
    assert rows["z"].abs().max() < 3.5 and rows["is_covered"].mean() > 0.85
    # The errors are neither so large that any answer would pass, nor too small.
    assert 0.6 < rows["z"].std() < 1.4


def test_the_simulations_prevalence_by_birth_cohort_is_recovered(simulated_cohorts):
    rows = query(
        simulated_cohorts,
        """from age_period_cohort_prevalence
           where cohort_id = 'simulated' and bmi_class = 'obese2' and is_reliable""",
    )
    truth = simulated_nhis.true_prevalence(rows["age"], rows["birth_cohort"])[:, 2]
    gaps = (rows["prevalence"] - truth) / rows["standard_error"]
    assert np.sqrt((gaps**2).mean()) < 2
    effects = query(
        simulated_cohorts,
        """select (term::integer - 1940) / 5 as step, estimate from age_period_cohort_effects
           where cohort_id = 'simulated' and bmi_class = 'obese2' and quantity = 'cohort_effect'""",
    )
    # Only the wave can be told from age and period, and random effects shrink it a little.
    steps = effects["step"].to_numpy()
    shapes = np.column_stack([np.sin(steps), steps, np.ones(len(steps))])
    wave = np.linalg.lstsq(shapes, effects["estimate"])[0][0]
    assert wave == pytest.approx(simulated_nhis.PREVALENCE[2, 4], rel=1 / 3)


@pytest.mark.parametrize("table", [*RESULTS, "age_period_cohort_effects", "age_varying_fits"])
def test_simulated_results_say_so(simulated_cohorts, table):
    assert value(simulated_cohorts, f"select distinct input_kind from {table}") == "simulated"


def test_the_report_draws_the_figures_and_lists_the_failures(simulated_cohorts):
    report = Report(simulated_cohorts)
    charts = [own for own in report.views("age_varying") if own.view.is_chart]
    assert [chart.rows[chart.view.panel].nunique() for chart in charts] == [2, *[4] * 6]
    assert all("simulated" in chart.notes for chart in charts)
    (failures,) = [block for block in report.blocks["age_varying"] if isinstance(block, Points)]
    assert len(failures.items) == 4


def test_the_finding_quotes_no_total_that_the_data_cannot_support(linked, simulated_cohorts):
    with open_warehouse(linked) as connection:
        assert "cannot support" in " ".join(section.finding(Results(connection)))
    with open_warehouse(simulated_cohorts) as connection:
        (sentence,) = section.finding(Results(connection))
    assert "% to " in sentence and "simulated data" in sentence.lower()


def test_table_1_stands_as_not_reproduced(linked, monkeypatch):
    monkeypatch.setattr(masters_2013, "_COHORT", "linked")
    rows = list(masters_2013.rows(Built({masters_2013.NHANES: linked})))
    assert [row.status for row in rows] == ["skipped"] * 17 + ["differs"] * 8
    assert "Not reproduced without NHIS" in rows[0].explanation


def test_the_docs_totals_are_the_products(linked):
    rows = query(
        linked,
        """from cohort_attributable_fractions_by_survey_age
           where cohort_id = 'linked' and bmi_from is null order by race desc, sex""",
    )
    page = (CHECKOUT / "docs/methods/age-varying-method.md").read_text("utf-8")
    for _, own in rows.groupby("survey_age"):
        pairs = zip(own["attributable_fraction"], own["standard_error"], strict=True)
        assert " | ".join(f"{100 * share:.1f} ({100 * se:.1f})" for share, se in pairs) in page
