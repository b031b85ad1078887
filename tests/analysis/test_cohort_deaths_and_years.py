"""Allison's and Fontaine's arithmetic, against sums by hand."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixtures.cohorts import simulated_cohort
from lifegap.analysis.bootstrap.risks import risk_draws
from lifegap.analysis.cohorts.annual_deaths import excess_deaths
from lifegap.analysis.cohorts.calibration import reference_hazard
from lifegap.analysis.cohorts.categories import interpolated, interpolation_weights
from lifegap.analysis.cohorts.distribution import bmi_distribution
from lifegap.analysis.cohorts.years_lost import ages_at_death, group_years_lost


@given(st.integers(0, 1000), st.floats(1e-6, 0.95), st.floats(0, 12))
def test_the_reference_hazard_gives_back_the_probability(seed, probability, spread):
    rng = np.random.default_rng(seed)
    shares, ratios = rng.dirichlet(np.full(9, 0.3), 5), np.exp(rng.normal(0, spread, (5, 9)))
    hazards = reference_hazard(shares, ratios, probability)
    mixed = (shares * -np.expm1(-hazards[:, None] * ratios)).sum(axis=1)
    assert mixed == pytest.approx(probability, rel=1e-9)


def test_excess_deaths_by_hand():
    # Half survive with 0.9 and half with 0.9 squared: 145 of 1,000 die, where 100 would.
    deaths, hazards = excess_deaths(
        np.array([[0.5, 0.5]]), np.array([[1, 2.0]]), np.array([False, True]), 1000, 145
    )
    assert deaths[0] == pytest.approx([0, 45])
    assert hazards == pytest.approx([-np.log(0.9)])


def test_interpolation_is_level_below_and_goes_on_above():
    weights = interpolation_weights(np.array([20.0, 30, 35]), np.array([10.0, 25, 45]))
    assert weights @ [1, 3, 8] == pytest.approx([1, 2, 18])


def test_a_set_is_interpolated_in_logs_at_mean_bmi_with_its_error():
    means = np.array([20, 24, 25.5, 26.5, 27.5, 28.5, 29.5, 32, 40])
    population = pd.DataFrame({"mean_bmi": means, "share": 1 / 9})
    # The two categories have means of 22 and 209.5 / 7.
    schedule = pd.DataFrame(
        {"bmi_from": [25, None], "bmi_below": [None, 25], "relative_risk": [2, 1]}
    ).assign(lower_95=[1, None], upper_95=[4, None])
    rows = interpolated(schedule, population, 0.5)
    exponents = (np.maximum(means, 22) - 24) / (209.5 / 7 - 22)
    assert rows["relative_risk"].to_numpy() == pytest.approx(2**exponents)
    assert rows["upper_95"].to_numpy()[2:] == pytest.approx(4 ** exponents[2:])
    assert rows["is_target"].tolist() == (means == 24).tolist()
    assert pd.isna(rows["upper_95"][1])


def test_a_fitted_set_is_drawn_from_its_full_covariance():
    covariance = np.array([[0.04, 0, -0.03], [0, 0, 0], [-0.03, 0, 0.09]])
    categories = pd.DataFrame(
        {
            "category_id": [1, 2, 3],
            "relative_risk": [1.2, 1, 2],
            "log_covariances": list(covariance),
        }
    ).assign(schedule_id=1, risk_set="fitted", lower_95=0.5, upper_95=4, correlation=None)
    categories["optimum"] = None
    draws = np.array(risk_draws(categories, 20_000, 1)["category_risks"].to_pylist())
    assert draws[0].tolist() == [1.2, 1, 2]
    assert np.cov(np.log(draws[1:]).T) == pytest.approx(covariance, abs=0.002)


def test_ages_at_death_by_hand():
    means, medians = ages_at_death(np.full((102, 1), -np.log(0.6)))
    # Survivors are 1, 0.6, 0.36 and so on: a geometric series, less half a year.
    assert means[[0, 32], 0] == pytest.approx([18 + 2, 50 + 2])
    assert medians[[0, 32], 0] == pytest.approx(np.array([19, 51]) + 0.1 / 0.24)


def test_nobody_outlives_120():
    means, medians = ages_at_death(np.full((102, 1), 1e-9))
    assert np.concatenate([means, medians]) == pytest.approx(120)


def test_a_window_with_one_person_falls_back_and_is_named():
    people = simulated_cohort(np.random.default_rng(2), 3000)
    people["bmi"] = people["bmi"].clip(18, 40)
    people.loc[people["age"].between(55, 65).idxmax(), "bmi"] = 50
    found = bmi_distribution(people)
    assert found.sparse_windows == ["45+"]
    assert found.shares.sum(axis=1) == pytest.approx(1)
    assert found.is_covered.tolist() == [False] * 2 + [True] * 28


def test_without_an_effect_of_bmi_everyone_follows_the_life_table():
    people = simulated_cohort(np.random.default_rng(2), 3000)
    flat = pd.DataFrame(0.0, index=[0], columns=["u", "u2", "u:a", "u2:a"])
    table = pd.DataFrame({"age": range(100), "death_probability": 0.4})
    found = pd.DataFrame(group_years_lost(people, flat, table))
    assert (found["mean_age_at_death"] - found["age"]).to_numpy() == pytest.approx(2, abs=1e-6)
    assert found["years_lost_median"].to_numpy() == pytest.approx(0, abs=1e-9)
    assert found["lower_95"].isna().all()
    assert (found["is_extrapolated"] == ~found["age"].between(40, 79)).all()
