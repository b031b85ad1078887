import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifegap.analysis.fitting.newton import FitError
from lifegap.analysis.projection import cohorts
from lifegap.analysis.projection.life_expectancy import life_expectancy_at_40
from lifegap.analysis.projection.negative_binomial import fit_negative_binomial
from lifegap.analysis.projection.obesity import death_rate_ratios
from lifegap.analysis.projection.ordered_logit import class_probabilities, fit_ordered_logit
from lifegap.analysis.projection.resampling import Bootstrap
from lifegap.analysis.projection.risks import Risks
from lifegap.analysis.projection.smoking import lung_cancer_fits

SEEDS = st.integers(0, 2**32)


def test_a_constant_death_rate_gives_its_inverse_as_life_expectancy():
    assert life_expectancy_at_40(np.full(10, 0.04)) == pytest.approx(25)


def test_a_class_dies_at_the_rate_of_all_times_its_risk_over_the_mean():
    people = np.tile([300.0, 100.0], (1, 12, 1))
    alive = cohorts.survivors(people, 5, np.full(85, 0.03), lambda age: np.log([[1, 3]]))
    assert alive.shape == (1, 11, 2)
    assert alive[0, 0] == pytest.approx([300 * np.exp(-0.1), 100 * np.exp(-0.3)])


@given(SEEDS)
def test_without_deaths_a_decade_keeps_each_cohorts_size(seed):
    rng = np.random.default_rng(seed)
    people, moves = rng.uniform(1, 9, (2, 12, 4)), rng.dirichlet(np.ones(4), (2, 10, 4))
    later = cohorts.a_decade_on(people, moves, np.zeros(85), lambda age: np.zeros((2, 4)))
    assert later.sum(axis=2) == pytest.approx(people[:, :10].sum(axis=2))


def test_a_trend_is_straight_in_log_time_and_stops_at_zero():
    trend = cohorts.trend([1980, 1990], np.array([[[60.0, 40.0], [4.0, 6.0]]]))
    assert trend(2010)[0] == pytest.approx([0.2, 0.8])
    assert trend(2130)[0] == pytest.approx([0, 1])


def test_one_year_gives_no_trend():
    assert cohorts.trend([2002], np.array([[[1.0, 3.0]]]))(2040)[0] == pytest.approx([0.25, 0.75])


@given(SEEDS, st.booleans())
def test_a_population_that_only_grows_keeps_its_death_rates(seed, is_at_means):
    rng = np.random.default_rng(seed)
    risks = Risks(rng.normal(size=(3, 4)), rng.normal(0, 0.01, (3, 4)), rng.normal(size=(3, 3)))
    growth = np.array([1, 2.5])[:, np.newaxis, np.newaxis]
    now, at_25 = (rng.uniform(1, 9, (3, 1, 9, classes)) * growth for classes in (4, 3))
    assert death_rate_ratios(now, at_25, risks, is_at_means) == pytest.approx(np.ones((3, 1, 10)))


def test_the_ordered_logit_recovers_the_model_that_made_its_weights():
    truth, x = np.array([[0.7, -1.0, 0.5, 2.0]]), np.array([[-1.0], [0.0], [2.0]])
    weights = class_probabilities(truth, x).ravel()
    fit, scores = fit_ordered_logit(x.repeat(4, axis=0), np.tile(range(4), 3), weights, "abcd")
    assert fit.estimates == pytest.approx(truth[0])
    assert scores.sum(axis=0) == pytest.approx(np.zeros(4), abs=1e-8)


def test_the_negative_binomial_agrees_with_mass():
    # glm.nb(counts ~ x + offset(log(exposures))) in R's MASS, on the same numbers.
    counts = np.array([3.0, 0, 11, 7, 30, 9, 61, 24])
    x = np.column_stack([np.ones(8), np.arange(8)])
    fit = fit_negative_binomial(x, counts, np.tile([10.0, 20.0], 4), "ab")
    assert [*fit.estimates, fit.theta, fit.covariance[1, 1] ** 0.5] == pytest.approx(
        [-1.383198, 0.4206439, 1.007646, 0.1642938], rel=1e-4
    )


def test_lung_cancers_error_is_that_of_refitting_without_each_cohort():
    """The last of 8 cohorts smoked far more, and so has much leverage. Student's t is 2.365."""
    rng = np.random.default_rng(1)
    cohort, age = (grid.ravel() for grid in np.meshgrid(range(8), range(40, 85, 5)))
    smoked = np.array([5, 6, 7, 8, 9, 10, 11, 25])[cohort]
    logs = 0.09 * age - 16 + np.log(smoked) + rng.normal(0, 0.1, 8)[cohort]
    cells = pd.DataFrame({"cohort": cohort, "age_start": age, "years_smoked": smoked})
    cells = cells.assign(exposure=1e9, deaths=rng.poisson(1e9 * np.exp(logs)))
    cells = cells.assign(projection_id="p", variant="main", sex="male")

    def slope(rows):
        return lung_cancer_fits(rows, 0, 0).to_pandas().iloc[-1]

    refits = [slope(cells[cohort != left_out])["draws"][0] for left_out in range(8)]
    expected = np.sqrt(7) * np.std(refits) * 2.365 / 1.96
    assert slope(cells)["clustered_standard_error"] == pytest.approx(expected, rel=0.03)


def test_too_few_counts_have_no_fit():
    with pytest.raises(FitError, match="3 cells are too few"):
        fit_negative_binomial(np.eye(3), np.ones(3), np.ones(3), "abc")


def test_a_cycles_draws_do_not_depend_on_other_cycles_or_on_the_order_of_units():
    units = pd.MultiIndex.from_product(
        [["1999", "2009"], [1, 2, 3], [1, 2]], names=["cycle", "stratum", "psu"]
    ).to_frame(index=False)
    own, values = units[units["cycle"] == "2009"], np.arange(6.0)[:, np.newaxis] ** 2
    alone = Bootstrap(own, 20, seed=1).totals(own, values)
    assert alone[0] == 55
    assert alone.std() > 0
    assert np.array_equal(alone, Bootstrap(units[::-1], 20, seed=1).totals(own, values))
