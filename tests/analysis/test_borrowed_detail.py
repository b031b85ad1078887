"""The pattern by age, the curve through a table's cuts, and who shares their errors."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.special import ndtr, ndtri

from lifegap import shipped
from lifegap.analysis.bootstrap.age_pattern import scores_that_give
from lifegap.analysis.bootstrap.bmi_curve import SHAPE_NORMALS, Curve, Shape
from lifegap.analysis.bootstrap.borrowing import Borrower, shared_normals
from lifegap.analysis.fitting.newton import root_of

_ROWS = pd.read_csv(shipped.BMI_SHAPES, comment="#", index_col=["sex", "term"]).loc["female"]
SHAPE = Shape(_ROWS.pop("mean").to_numpy(), root_of(_ROWS.to_numpy()))
EDGES = np.arange(12, 70, 0.5)
NO_ERROR = np.zeros((SHAPE_NORMALS, 1))


@given(st.integers(0, 10**6), st.sampled_from([0.02, 0.3, 3]))
def test_any_table_is_met_exactly_by_a_curve_that_never_falls(seed, evenness):
    """The less even tables have classes that hold nobody, or everybody."""
    rng = np.random.default_rng(seed)
    cuts = np.sort(rng.choice(EDGES, rng.integers(1, 12), replace=False))
    below = rng.dirichlet(np.full(len(cuts) + 1, evenness), 50).cumsum(axis=1)[:, :-1].T
    pattern = rng.normal(0, [[[0.8]], [[0.25]]], (2, 7, 50))
    weights = rng.dirichlet(np.full(7, evenness)) + 1e-12
    at_cuts = scores_that_give(below, pattern, weights)
    scores = Curve(SHAPE, cuts, EDGES).through(at_cuts, rng.normal(size=(SHAPE_NORMALS, 50)))
    by_age = ndtr(pattern[0, :, np.newaxis] + np.exp(pattern[1, :, np.newaxis]) * scores)
    found = np.average(by_age, axis=0, weights=weights)
    assert found[np.isin(EDGES, cuts)] == pytest.approx(below, abs=1e-9)
    assert np.diff(scores, axis=0).min() > -1e-9


@pytest.mark.parametrize(("median", "spread"), [(21, 0.14), (26, 0.17), (31, 0.22)])
def test_the_curve_finds_a_known_distribution_within_its_classes(median, spread):
    """Real BMI is more skewed than a log-normal distribution, so the two cannot quite agree."""
    truth = stats.lognorm(spread, scale=median).cdf
    cuts, edges = np.array([18.5, 25, 30, 35]), np.array([20, 22.5, 27.5, 32.5])
    scores = Curve(SHAPE, cuts, edges).through(ndtri(truth(cuts))[:, np.newaxis], NO_ERROR)
    assert ndtr(scores[:, 0]) == pytest.approx(truth(edges), abs=0.025)


def test_a_class_printed_as_empty_does_not_empty_its_neighbour():
    curve = Curve(SHAPE, np.array([18.5, 25, 30]), np.array([18.5, 22.5]))
    none, few = (
        ndtr(curve.through(ndtri([[share], [0.35], [0.8]]), NO_ERROR)[:, 0])
        for share in (1e-12, 0.001)
    )
    assert none == pytest.approx([0, few[1]], abs=0.015)


def test_the_curve_does_not_depend_on_where_else_it_is_read():
    cuts, normals = np.array([25, 30]), np.random.default_rng(1).normal(size=(SHAPE_NORMALS, 5))
    scores = np.tile([[0.0], [1.0]], 5)
    few, many = (Curve(SHAPE, cuts, at).through(scores, normals) for at in (EDGES[::9], EDGES))
    assert few == pytest.approx(many[::9])


def test_neighbours_and_the_sexes_share_a_part_of_the_error():
    def normals(name, subregion, region, sex="female"):
        borrower = Borrower(name, name, "country", subregion, region)
        return shared_normals(borrower, sex, 2000, 1)[:, 1:].ravel()

    spain = normals("ESP", "Southern Europe", "Europe")
    others = [
        normals("ITA", "Southern Europe", "Europe"),
        normals("SWE", "Northern Europe", "Europe"),
        normals("JPN", "Eastern Asia", "Asia"),
        normals("ESP", "Southern Europe", "Europe", "male"),
    ]
    assert np.cov(spain, others)[0] == pytest.approx([1, 0.6, 0.4, 0, 0.6], abs=0.02)
