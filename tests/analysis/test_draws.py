import numpy as np
import pandas as pd
import pytest

from lifegap.analysis.bootstrap.published_error import class_share_draws, effective_sample_sizes
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.rao_wu import cell_totals, unit_multipliers
from lifegap.analysis.bootstrap.risks import log_normal_draws, risk_draws
from lifegap.analysis.fitting.misreporting import fit_correction

MANY = 200_000


@pytest.mark.parametrize("units", [2, 3, 7])
def test_rao_wu_multipliers_have_mean_and_variance_one(units):
    multipliers = unit_multipliers(stream(1), np.ones(units, int), MANY, True)
    assert multipliers.sum(axis=1) == pytest.approx(units)
    assert multipliers.mean(axis=0) == pytest.approx(1, abs=0.01)
    assert multipliers.var(axis=0) == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize(("adjust", "variance"), [(True, 1), (False, 0)])
def test_a_lone_unit(adjust, variance):
    multipliers = unit_multipliers(stream(1), np.ones(1, int), MANY, adjust)
    assert (multipliers.mean(), multipliers.var()) == pytest.approx((1, variance), abs=0.01)


def test_cell_totals_have_the_moments_of_resampling_respondents():
    weights = np.array([1.0, 9, 2, 4, 4, 7, 3, 5])
    cells = np.eye(4)[[0, 0, 0, 1, 1, 2, 3, 3]][:, :3]  # the last two people are in no cell
    picks = np.random.default_rng(2).multinomial(7, np.full(8, 1 / 8), MANY) * 8 / 7
    resampled = (picks * weights) @ cells

    counts = cells.sum(axis=0).astype(int)
    drawn = cell_totals(stream(1), counts, weights @ cells, weights**2 @ cells, 8, MANY, True)
    assert drawn.min() == 0
    assert drawn.mean(axis=0) == pytest.approx([12, 8, 7], rel=0.01)
    assert np.cov(drawn.T) == pytest.approx(np.cov(resampled.T), rel=0.02, abs=0.6)


@pytest.mark.parametrize("correlation", [0, 0.5, 1])
def test_risk_draws_give_back_the_published_limits(correlation):
    figures = np.array([[1, 1.5, 2], [np.nan, 1.2, 1], [np.nan, 1.875, 4]])
    draws = log_normal_draws(stream(1), *figures, correlation, MANY)
    assert draws[0].tolist() == [1, 1.5, 2]
    assert (draws[:, 0] == 1).all()
    assert np.quantile(draws[1:, 1:], [0.025, 0.975], axis=0) == pytest.approx(
        figures[1:, 1:], 0.01
    )
    assert np.corrcoef(np.log(draws[1:, 1:]).T)[0, 1] == pytest.approx(correlation, abs=0.01)


def test_one_estimate_repeated_for_two_ages_is_drawn_once():
    categories = pd.DataFrame(
        {"schedule_id": [1, 2, 3], "category_id": [1, 2, 3], "relative_risk": [2.0, 2.0, 2.1]}
    ).assign(risk_set="ours", lower_95=1.5, upper_95=2.7, correlation=0.5, optimum=None)
    risks = risk_draws(categories, 500, seed=1)["category_risks"].to_pylist()
    first, repeated, other = np.reshape(risks, (3, -1))
    assert (first == repeated).all()
    assert abs(np.corrcoef(first, other)[0, 1]) < 0.15


def test_an_interval_gives_its_sample_size():
    # In a sample of 400, a half has a logit standard error of 0.1.
    upper = 1 / (1 + np.exp(-0.1959964))
    shares, lower, upper = np.array(
        [[0.5, 0.02, 0], [1 - upper, 0, np.nan], [upper, 0.0392, np.nan]]
    )
    sizes = effective_sample_sizes(shares, lower, upper)
    assert sizes == pytest.approx([400, 196, np.nan], rel=1e-3, nan_ok=True)


def test_each_cut_keeps_its_own_variance():
    at_least, sizes = np.array([0.6, 0.2, 0.05, 0]), np.array([300, 900, 500, 500])
    classes = class_share_draws(stream(1), at_least, sizes, MANY)
    above = classes[1:, ::-1].cumsum(axis=1)[:, ::-1][:, 1:]
    assert classes[0] == pytest.approx([0.4, 0.4, 0.15, 0.05, 0])
    assert classes.min() >= 0
    assert above.mean(axis=0) == pytest.approx(at_least, abs=3e-4)
    assert above.var(axis=0) == pytest.approx(at_least * (1 - at_least) / sizes, rel=0.02)


def test_the_correction_recovers_known_coefficients():
    reported, ages = np.random.default_rng(1).uniform([45, 50], [150, 85], (200, 2)).T
    measured = 1.1 * reported - 0.0006 * reported**2 - 0.15 * ages + 0.0009 * ages**2 + 2
    assert fit_correction(measured, reported, ages) == pytest.approx(
        {
            "reported": 1.1,
            "reported_squared": -0.0006,
            "age": -0.15,
            "age_squared": 0.0009,
            "constant": 2,
        }
    )
