"""The formulas of the age-varying models, against sums by hand and identities."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit

from lifegap.analysis.age_varying.covariates import covariate_columns, without_deathless_levels
from lifegap.analysis.age_varying.fractions import class_fractions, delta_method, prevalence_errors
from lifegap.analysis.age_varying.hazards import AgeEffects, restricted_cubic
from lifegap.analysis.age_varying.mixed_logit import fit_mixed_logit
from lifegap.analysis.age_varying.prevalence import Prevalence, fitted_prevalence
from lifegap.analysis.age_varying.royston_parmar import check_hazards
from lifegap.analysis.age_varying.support import Support
from lifegap.analysis.fitting.newton import FitError

LINEAR = AgeEffects(40, [45, 85], [45, 85], has_interaction=True)


def beta(**values):
    return np.array([[values.get(term.replace(":", "_"), 0.0) for term in LINEAR.terms]])


@given(st.lists(st.integers(-20, 20), min_size=2, max_size=6, unique=True))
def test_a_spline_has_its_slope_and_is_straight_beyond_its_knots(knots):
    knots, x = np.sort(knots) / 10, np.linspace(-3, 3, 25)
    numeric = (restricted_cubic(x + 1e-6, knots) - restricted_cubic(x - 1e-6, knots)) / 2e-6
    slopes = restricted_cubic(x, knots, is_slope=True)
    assert slopes == pytest.approx(numeric, abs=1e-6)
    assert slopes[[0, -1]] == pytest.approx(slopes[[1, -2]], abs=1e-9)


def test_the_ratio_is_of_hazards_and_not_of_cumulative_hazards():
    # H is t^2 against 3 t^3 e^(-0.1 s), with t = 2 at age 80 and s = -2 for a survey at 40.
    betas = beta(s1=2, obese1=np.log(3), obese1_s1=1, obese1_survey_age=-0.1)
    ratios = LINEAR.hazard_ratios(betas, np.array([80.0]), np.array([40.0]))
    assert ratios.ravel() == pytest.approx([1, 9 * 2**2 * np.exp(0.2) / (2 * 2), 1])


def test_a_hazard_that_turns_negative_is_named():
    check_hazards(LINEAR, beta(s1=2, obese2_s1=-1.9)[0])
    with pytest.raises(FitError, match=r"BMI 35\+ turns negative between ages 40 and 85"):
        check_hazards(LINEAR, beta(s1=2, obese2_s1=-2.1)[0])


def test_equation_4_by_hand():
    ratios, shares = np.array([1, 2, 0.5]), np.array([0.3, 0.25, 0.2])
    of_deaths = np.array([0, 0.25, -0.1, 0.15]) / 1.15
    assert class_fractions(ratios, shares, "deaths") == pytest.approx(of_deaths)
    assert class_fractions(ratios, shares, "prevalence") == pytest.approx([0, 0.125, -0.2, -0.075])


def test_errors_of_prevalence_add_up_over_ages_with_their_covariance():
    # With shares of the living and a ratio of 2, a fraction is half of its class's share.
    known = Prevalence(np.full(2, 0.2), np.zeros((2, 2)))
    fitted = Prevalence(np.full(2, 0.2), 1e-4 * np.array([[4, 2], [2, 8]]))
    ratios, weights = np.full((2, 3), 2.0), np.array([0.5, 0.5])
    errors = prevalence_errors(ratios, [known, fitted, known], "prevalence", weights)
    assert errors == pytest.approx([0, 0.01, 0, 0.01])


def test_the_delta_method_on_a_product():
    covariance = np.array([[1, 0.5], [0.5, 4]])
    value, error = delta_method(lambda b: b[:, 0] * b[:, 1], np.array([2.0, 3.0]), covariance)
    assert (value, error**2) == pytest.approx((6, 9 * 1 + 2 * 6 * 0.5 + 4 * 4))


def test_cells_with_no_spread_give_variances_of_zero_and_the_plain_logit():
    periods, cohorts = np.divmod(np.arange(12), 4)
    trials = np.full(12, 100.0)
    fit = fit_mixed_logit(np.ones((12, 1)), [periods, cohorts], trials / 4, trials, list("abc"))
    assert fit.variances == pytest.approx([0, 0], abs=1e-12)
    assert expit(fit.estimates[0]) == pytest.approx(0.25)
    assert fit.coefficient_errors[0] == pytest.approx((1200 * 0.25 * 0.75) ** -0.5, rel=1e-4)


def test_a_birth_cohort_never_surveyed_has_no_effect_and_the_cohorts_variance():
    fit = SimpleNamespace(
        terms=["(Intercept)", "a", "a_squared", "period_1950", "cohort_1950"],
        estimates=np.array([-1, 0.3, 0.1, 9, 0.5]),
        covariance=np.zeros(25),
        cohort_variance=0.04,
    )
    found = fitted_prevalence(fit, np.array([45, 45]), np.array([1950, 1900]))
    assert found.shares == pytest.approx([expit(0.5), 0.5])
    assert found.errors == pytest.approx([0, 0.25 * 0.2])


def test_a_level_without_deaths_has_no_term_and_another_stands_in_for_the_reference():
    people = pd.DataFrame(
        {
            "died": [False, True, True, False],
            "survey_age": 60.0,
            "pooled_birth_cohort": [1940, 1945, 1950, 1950],
            **dict.fromkeys(("education", "marital_status", "income", "region")),
        }
    )
    kept, deathless = without_deathless_levels(people)
    assert (list(kept.index), deathless) == ([1, 2, 3], ["cohort_1940"])
    assert covariate_columns(kept)[0] == ["(Intercept)", "survey_age", "cohort_1950"]


def test_what_the_data_reach():
    group = SimpleNamespace(youngest_age=30, oldest_age=79, longest_follow_up=10)
    cells = pd.DataFrame({"birth_cohort": 1940, "age": [55, 64]})
    deaths = pd.DataFrame({"bmi_class": [0, 1, 2, 3], "age": [60, 64, 65, 55]})
    support = Support(group, cells, deaths.assign(deaths=[10, 10, 10, 9]))
    assert support.has_few_deaths(np.array([60.0, 66.0])).tolist() == [
        [False, True, True],
        [True, True, True],
    ]
    ages, at_survey = np.array([60, 60, 60, 35]), np.array([55, 61, 40, 29])
    assert support.is_unfollowed(ages, at_survey).tolist() == [False, True, True, True]
    is_unsurveyed = support.is_unsurveyed(np.array([55, 65, 60]), np.array([1940, 1940, 1945]))
    assert is_unsurveyed.tolist() == [False, True, True]
