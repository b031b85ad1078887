"""Draws from replicate weights and of deaths, the parts by age, and a proportion's limits."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from lifegap.analysis.bootstrap.deaths import death_factors
from lifegap.analysis.bootstrap.proportions import (
    effective_sample_size,
    korn_graubard_limits,
    proportion_quantiles,
)
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.replicates import mixed_totals, replicate_mixes
from lifegap.analysis.bootstrap.student import widened
from lifegap.analysis.life_tables.period import life_table, years_lost
from lifegap.analysis.life_tables.years_gained import years_by_age_group


def test_a_jackknife_of_people_gives_the_binomial_error_however_fine_the_bins():
    people = np.eye(200)
    totals = np.vstack([people.sum(axis=0), 1 - people])
    drawn = mixed_totals(totals, replicate_mixes(stream(1), np.full(200, 199 / 200), 10_000))
    shares = drawn[1:, :60].sum(axis=1) / drawn[1:].sum(axis=1)
    assert (shares.mean(), shares.std()) == pytest.approx((0.3, np.sqrt(0.21 / 199)), rel=0.03)


@given(st.integers(0, 10**6))
def test_a_tiny_domains_draws_are_distributions(seed):
    rng = np.random.default_rng(seed)
    totals = np.array([0, 1, 3, 2, 0]) * np.vstack([np.ones(5), rng.poisson(0.5, (8, 5))])
    drawn = mixed_totals(totals, replicate_mixes(rng, np.full(8, 1 / 8), 50))
    assert drawn[0].tolist() == totals[0].tolist()
    assert drawn.min() >= 0
    assert not drawn[:, [0, -1]].any()
    assert drawn.sum(axis=1).min() > 0


def test_replicates_give_the_error_of_a_domains_size():
    totals = np.array([[50.0, 50], [51, 51], [49, 49]])
    drawn = mixed_totals(totals, replicate_mixes(stream(1), np.full(2, 0.5), 10_000))
    assert drawn[1:].sum(axis=1).std() == pytest.approx(2, rel=0.03)


@pytest.mark.parametrize(("degrees", "quantile"), [(4, 2.776), (15, 2.131), (0, 12.706)])
def test_widened_draws_have_students_limits(degrees, quantile):
    above = np.append(0.3, stream(1).normal(0.3, 0.01, 100_000))
    totals = widened(100 * np.column_stack([1 - above, above]), degrees)
    assert totals[0] == pytest.approx([70, 30])
    limits = np.quantile(totals[1:, 1], [0.025, 0.975])
    assert limits - 30 == pytest.approx([-quantile, quantile], rel=0.02)


def test_drawn_deaths_have_poissons_moments_and_the_oldest_move_together():
    deaths = np.array([np.nan, 0, 4, 100, 18, 1.5, 0.5])
    factors = death_factors(stream(1), deaths, 100_000)
    assert (factors[0] == 1).all() and (factors[:, :2] == 1).all()
    drawn = np.column_stack([factors[:, 2:4] * deaths[2:4], factors[:, 4:] @ deaths[4:]])
    assert drawn.mean(axis=0) == pytest.approx([4, 100, 20], rel=0.01)
    assert drawn.var(axis=0) == pytest.approx([4, 100, 20], rel=0.03)
    assert factors[:, -1].min() > 0.2


@given(st.integers(0, 10**6))
def test_the_parts_by_age_are_arriagas(seed):
    """His direct effect, indirect effect and interaction, as Preston et al. (2001) give them."""
    rng = np.random.default_rng(seed)
    rates, fractions = rng.uniform(0.01, 0.3, 12), np.append(rng.uniform(-0.2, 0.6, 11), 0)
    one, two = (life_table(m, "male", 50) for m in (rates, rates * (1 - fractions)))
    l1, l2, big_l1, big_l2 = (
        t[c].to_numpy() for c in ("survivors", "person_years") for t in (one, two)
    )
    direct = l1 / l1[0] * (big_l2 / l2 - big_l1 / l1)
    later = (l2 * two["life_expectancy"].to_numpy())[1:] / l1[0] * -np.diff(l1 / l2)
    by_single_age = direct + np.append(later, 0)

    years = years_lost(rates, fractions, "male", 50)
    parts = years_by_age_group(years, l1, np.array([0, 3, 7, 20]))
    assert parts == pytest.approx(np.add.reduceat(by_single_age, [0, 3, 7]), abs=1e-10)
    assert parts.sum() == pytest.approx(years[0])


@pytest.mark.parametrize("events", [0, 1, 12, 40])
def test_a_simple_random_sample_has_clopper_and_pearsons_limits(events):
    share, size = np.array([events / 40]), np.array([40.0])
    error = np.sqrt(share * (1 - share) / 40)
    effective = effective_sample_size(size, error, error)
    limits = np.ravel(korn_graubard_limits(share, effective, size, size - 1))
    assert limits == pytest.approx(tuple(stats.binomtest(events, 40).proportion_ci()), abs=1e-9)


def test_the_size_is_capped_after_it_is_reduced_for_degrees_of_freedom():
    """With 100 respondents and 8 degrees of freedom, the size is multiplied by 0.74."""
    rows = pd.DataFrame({"standard_error": [0.1, 0.045, 0.01, 0]}).assign(
        estimate_id=1,
        bmi_at_least=30,
        prevalence=0.5,
        simple_error=0.05,
        respondents=100,
        degrees_of_freedom=8,
        correction_error=np.nan,
    )
    found = proportion_quantiles(rows).to_pandas()
    assert found["effective_sample_size"].tolist() == pytest.approx([25, 100, 100, 100])
    factor = (1.984217 / 2.306004) ** 2
    halves = np.array([25 * factor, 0.25 / 0.045**2 * factor, 100, 100 * factor]) / 2
    expected = stats.beta.ppf(0.025, halves, halves + 1)
    assert found["korn_graubard_lower_95"].tolist() == pytest.approx(expected)
