"""The fitted models: against R, against known hazards, and where they have no estimate."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit

from fixtures.cohorts import TRUE_RATIOS, simulated_cohort
from lifegap.analysis.cohorts.cox import Survival, fit_cox
from lifegap.analysis.cohorts.models import allison_cox, discrete_hazard, fontaine_cox
from lifegap.analysis.fitting.logit import fit_logit
from lifegap.analysis.fitting.newton import FitError, Likelihood, maximise, normal_draws
from lifegap.analysis.fitting.sandwich import (
    Design,
    interval_covariance,
    outer_products,
    total_covariance,
)
from support import REFERENCE

EXPECTED = pd.read_csv(REFERENCE / "cohort_designs.csv").groupby(["design", "ties"])


@pytest.mark.parametrize(("kind", "ties"), EXPECTED.groups)
def test_cox_matches_r_in_a_domain_under_each_design(kind, ties):
    rows = pd.read_csv(REFERENCE / "simulated_cohort.csv")
    rows["stratum_id"], rows["single_psu"] = rows["stratum"], kind
    rows["psu_id"] = rows.index if kind == "no_psus" else 10 * rows["stratum"] + rows["psu"]
    rows["stratum_psus"] = rows.groupby("stratum")["psu_id"].transform("nunique")
    rows = rows[rows["used"] == 1]
    months, weights = rows[["months", "weight"]].to_numpy(float).T
    survival = Survival(months, rows["died"].to_numpy(bool), weights, ties)
    fit = fit_cox(rows[["x", "z"]].to_numpy(), survival, Design.of(rows), "xz")
    expected = EXPECTED.get_group((kind, ties))
    assert fit.estimates == pytest.approx(expected["estimate"], abs=1e-6)
    assert np.diag(fit.covariance) ** 0.5 == pytest.approx(expected["se"], rel=1e-5)
    assert fit.covariance[0, 1] == pytest.approx(expected["covariance"].iloc[0], rel=1e-5)
    assert fit.correlations == pytest.approx(expected["correlation"], abs=1e-5)


def test_intervals_are_those_of_refitting_without_each_psu():
    """In least squares, one step is the whole refit. Student's t for 5 degrees is 2.5706."""
    rng, psus = np.random.default_rng(3), np.arange(40) % 6
    x = np.column_stack([np.ones(40), rng.normal(size=40) * (1 + psus)])
    y = rng.normal(size=40)
    beta = np.linalg.lstsq(x, y)[0]
    refits = [np.linalg.lstsq(x[psus != psu], y[psus != psu])[0] for psu in range(6)]
    found = interval_covariance(
        x * (y - x @ beta)[:, None],
        np.linalg.inv(x.T @ x),
        outer_products(x, np.ones(40)),
        Design(np.zeros(40, int), psus, np.full(40, 6)),
    )
    assert found == pytest.approx(6 * np.cov(refits, rowvar=False) * (2.5706 / 1.96) ** 2, rel=1e-3)


def members(rows):
    return rows.assign(
        stratum_id=rows["stratum"], psu_id=rows["psu"], stratum_psus=2, died=rows["died"] == 1
    )


def errors(fits, truth, terms=slice(None)):
    """Each estimate's distance from the truth, in its own standard errors."""
    return np.array([((f.estimates - truth) / np.diag(f.covariance) ** 0.5)[terms] for f in fits])


def assert_recovered(z):
    """No bias of note, and 95% intervals that cover at about that rate."""
    assert np.abs(z.mean(axis=0)).max() < 0.3
    assert 0.92 < (np.abs(z) < 1.96).mean() < 0.97


def test_cox_recovers_known_hazards_and_its_intervals_cover():
    rng = np.random.default_rng(7)
    fits = [allison_cox(members(simulated_cohort(rng, 2000)), "efron") for _ in range(150)]
    truth = [*np.log(np.delete(TRUE_RATIOS, 1)), 0.05, 0, -0.4, 0, 0.7]
    assert_recovered(errors(fits, truth))
    # Hazards are proportional here, so the check should reject about one term in twenty.
    assert 0.03 < np.mean([fit.time_p_values < 0.05 for fit in fits]) < 0.08


def test_a_cohort_of_few_psus_has_intervals_that_cover():
    """With 5 degrees of freedom, normal limits should hold only 89% by Student's distribution."""
    rng = np.random.default_rng(9)
    fits = [allison_cox(members(simulated_cohort(rng, 1500, 5)), "efron") for _ in range(100)]
    truth = [*np.log(np.delete(TRUE_RATIOS, 1)), 0.05, 0, -0.4, 0, 0.7]
    z = [(fit.estimates - truth) / np.diag(fit.interval_covariance) ** 0.5 for fit in fits]
    assert (np.abs(errors(fits, truth)) < 1.96).mean() < 0.91
    assert 0.94 < (np.abs(z) < 1.96).mean() < 0.985


def test_fontaines_model_recovers_a_known_curve():
    rng, fits = np.random.default_rng(8), []
    for _ in range(150):
        rows = simulated_cohort(rng, 2000).assign(smoking=None)
        u, a = 25 / rows["bmi"], (rows["age"] - 50) / 10
        life = rng.exponential(1 / np.exp(-1 - 9 * u + 4.5 * u**2 + 0.5 * u * a + 0.1 * a))
        rows = rows.assign(follow_up_months=np.minimum(life, 100), died=life < 100)
        fits.append(fontaine_cox(members(rows)))
    assert fits[0].terms == ["u", "u2", "u:a", "u2:a", "a", "a2"]
    assert_recovered(errors(fits, [-9, 4.5, 0.5, 0, 0.1, 0]))


def test_the_discrete_hazard_recovers_known_odds():
    rng, fits = np.random.default_rng(9), []
    for _ in range(150):
        rows = simulated_cohort(rng, 3000)
        rows = rows.assign(
            attained_age=rows["age"], bmi_at_25=rows["bmi"] - rng.uniform(0, 6, 3000)
        )
        logit = -5 + 0.05 * (rows["age"] - 35) + 0.4 * (rows["bmi_at_25"] >= 30)
        month = rng.geometric(expit(logit + 0.6 * (rows["bmi"] >= 35)))
        rows = rows.assign(months_at_risk=np.minimum(month, 12), died=month <= 12)
        fits.append(discrete_hazard(members(rows), "B2"))
    truth = {"(Intercept)": -5, "age35": 0.05, "bmi25_obese": 0.4, "obese2": 0.6}
    assert_recovered(errors(fits, [truth.get(term, 0) for term in fits[0].terms]))


def test_the_check_finds_an_effect_that_fades():
    rng = np.random.default_rng(3)
    rows = simulated_cohort(rng, 4000)
    is_early = (rows["bmi"] >= 35) & (rng.random(4000) < 0.3)
    rows.loc[is_early, ["follow_up_months", "died"]] = 1
    fit = allison_cox(members(rows), "efron")
    assert fit.time_p_values[fit.terms.index("bmi_35_plus")] < 1e-4


def test_a_category_without_deaths_has_no_term_and_moves_no_other():
    rows = members(simulated_cohort(np.random.default_rng(4), 2000))
    is_in = rows["bmi"].between(26, 27, inclusive="left")
    fit = allison_cox(rows.assign(died=rows["died"] & ~is_in), "efron")
    assert fit.caveats == ["bmi_26_27 has no deaths, so it has no estimate"]
    assert "bmi_26_27" not in fit.terms
    assert fit.estimates == pytest.approx(allison_cox(rows[~is_in], "efron").estimates)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: rows[:0], "nobody is in its sample"),
        (lambda rows: rows.assign(died=False), "its sample has no deaths"),
        (lambda rows: rows[rows["bmi"] >= 25], "reference category, bmi_23_25, has no deaths"),
        (
            lambda rows: rows.assign(sex=np.where(rows["bmi"] >= 35, "female", "male")),
            "cannot tell apart the effects of bmi_35_plus, female",
        ),
    ],
)
def test_a_model_without_an_estimate_says_why(change, message):
    rows = members(simulated_cohort(np.random.default_rng(4), 1000))
    with pytest.raises(FitError, match=message):
        allison_cox(change(rows), "efron")


def test_another_reference_level_is_named():
    rows = members(simulated_cohort(np.random.default_rng(4), 2000))
    fit = allison_cox(rows[rows["smoking"] != "never"], "efron")
    assert fit.caveats == ["the reference of smoking is smoking_former"]
    assert fit.terms[-2:] == ["female", "smoking_current"]


@pytest.mark.parametrize("outcome", [0, 10])
def test_a_logit_that_runs_away_names_its_term(outcome):
    x, tens = np.array([[1, 0], [1, 1.0]]), np.full(2, 10.0)
    with pytest.raises(FitError, match="the estimate of b grows without end"):
        fit_logit(x, np.array([3.0, outcome]), tens, tens, "ab")


def test_draws_of_fully_correlated_estimates_are_free_of_rounding_noise():
    errors = np.linspace(0.1, 0.9, 12)
    drawn = normal_draws(np.random.default_rng(1), 0 * errors, np.outer(errors, errors), 50)
    assert drawn.std() > 0.3
    assert np.ptp(drawn / errors, axis=1).max() < 1e-12


def test_newton_climbs_from_where_the_likelihood_is_convex_and_refuses_a_minimum():
    def cosine(x):
        return Likelihood(np.cos(x[0]), -np.sin(x), np.cos(x)[None])

    assert maximise(cosine, np.array([2.5]), "x").estimates == pytest.approx([0], abs=1e-8)
    with pytest.raises(FitError, match="to a maximum"):
        maximise(cosine, np.array([np.pi]), "x")


def test_a_psu_with_nobody_in_the_fit_still_counts():
    # Totals of 3, 1 and 0 have a mean of 4/3, so 3/2 of their sum of squares is 7.
    design = Design(np.zeros(3, int), np.array([1, 1, 2]), np.full(3, 3))
    assert total_covariance(np.array([[1.0], [2], [1]]), design).item() == pytest.approx(7)


@given(st.integers(0, 1000), st.integers(1, 4))
def test_draws_have_the_covariance_even_if_it_is_singular(seed, rank):
    rng = np.random.default_rng(seed)
    root = rng.normal(size=(4, rank)) * np.array([[1e-4], [1], [100], [0]])
    covariance, estimates = root @ root.T, np.arange(4.0)
    draws = normal_draws(rng, estimates, covariance, 4000)
    scale = np.sqrt(np.outer(np.diag(covariance), np.diag(covariance)))
    assert (draws[0] == estimates).all()
    assert (np.abs(np.cov(draws[1:].T) - covariance) <= 0.12 * scale).all()
