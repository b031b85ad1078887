"""Sums over members, and the limits of draws."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifegap.analysis.arrays import list_column
from lifegap.analysis.bootstrap.limits import with_limits
from lifegap.analysis.totals.comparisons import KeptDraws, gap_summaries, ranks
from lifegap.analysis.totals.members import Membership

SEEDS = st.integers(0, 10**6)


@given(SEEDS, st.integers(1, 300), st.booleans())
def test_limits_are_numpys_percentiles(seed, count, is_discrete):
    draws = np.random.default_rng(seed).normal(size=(count + 1, 3))
    estimate, *limits = with_limits(draws, is_discrete)
    method = "inverted_cdf" if is_discrete else "linear"
    assert (estimate == draws[0]).all()
    assert limits == pytest.approx(np.quantile(draws[1:], [0.025, 0.975], axis=0, method=method))


@given(SEEDS, st.integers(1, 300))
def test_rounding_never_crosses_the_limits_of_draws_that_are_all_but_equal(seed, count):
    rng = np.random.default_rng(seed)
    values = rng.normal(size=500)
    draws = values + np.spacing(values) * rng.integers(0, 2, (count + 1, 500))
    _, lower, upper = with_limits(draws)
    assert (lower <= upper).all()
    assert (draws[1:].min(axis=0) <= lower).all() and (upper <= draws[1:].max(axis=0)).all()


def test_one_draw_that_is_no_number_leaves_no_limits():
    assert np.isnan(with_limits(np.array([1, 2, np.nan, *range(100)]))[1:]).all()


@given(SEEDS, st.integers(1, 20))
def test_a_total_is_the_weighted_sum_of_its_members_in_whatever_batches(seed, batch_size):
    rng = np.random.default_rng(seed)
    is_member = rng.random((6, 9)) < 0.5
    is_member[:, -1] = True
    total_ids, part_ids = rng.permutation(np.argwhere(is_member)).T
    weights, values = rng.normal(size=len(part_ids)), rng.normal(size=(9, 4))
    expected = np.zeros((6, 4))
    np.add.at(expected, total_ids, weights[:, None] * values[part_ids])

    membership, wanted = Membership(total_ids, part_ids), np.array([4, 0, 3, 5])
    batches = map(membership.of, membership.batches(wanted, batch_size))
    sums = [batch.sum(weights[batch.rows], values[batch.distinct_parts]) for batch in batches]
    assert np.vstack(sums) == pytest.approx(expected[wanted])


def test_ties_share_a_rank_and_each_ranking_stands_alone():
    years = np.array([[2.0, 1, 1], [2, 2, 2], [1, 3, 3], [9, 9, 9]])
    kept = KeptDraws(pa.table({"total_id": [7, 5, 6, 1], "draws": list_column(years)}))
    entrants = pd.DataFrame({"total_id": [5, 6, 7, 1], "ranking_id": [1, 1, 1, 2]})
    found = ranks(entrants, kept).to_pandas().to_numpy().tolist()
    assert found == [[5, 1, 2, 2], [6, 3, 1, 1], [7, 1, 3, 3], [1, 1, 1, 1]]


def test_the_average_gap_is_a_ratio_of_means():
    """The gaps are 3.5 and 0.5 years. The mean of the two ratios would be 0.57."""

    def kept(*values):
        return KeptDraws(pa.table({"total_id": [0, 1, 2], "draws": [[one] for one in values]}))

    gaps = pd.DataFrame({"summary_id": 1, "total_id": [1, 2], "reference_total_id": 0})
    (row,) = gap_summaries(gaps, kept(2, 1.5, 1.5), kept(30, 33.5, 30.5)).to_pylist()
    assert (row["years_explained"], row["share_explained"]) == (0.5, 0.25)
