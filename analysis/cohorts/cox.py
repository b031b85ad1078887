"""The weighted Cox model, with Breslow's or Efron's rule for ties.

One sort and running sums give every risk set, so the time grows as n log n.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import ndtr

from lifegap.analysis.arrays import Floats
from lifegap.analysis.fitting.newton import Likelihood, maximise
from lifegap.analysis.fitting.sandwich import (
    Design,
    RowInformation,
    group_sums,
    interval_covariance,
    outer_products,
    sandwich,
    total_covariance,
)


@dataclass(frozen=True)
class Survival:
    times: Floats
    died: NDArray[np.bool_]
    weights: Floats
    ties: str = "efron"


@dataclass(frozen=True)
class CoxFit:
    """`correlations` are Spearman's, between each term's Schoenfeld residuals and time.

    `p_values` are of the design-based score test that a term's effect does not change with the
    rank of time.
    """

    estimates: Floats
    covariance: Floats
    interval_covariance: Floats
    correlations: Floats
    p_values: Floats


class _Deaths:
    """The deaths, each of which is one step of the partial likelihood.

    Tied deaths all take their mean weight.
    """

    def __init__(self, survival: Survival) -> None:
        self.died, self.weights = survival.died, survival.weights / survival.weights.mean()
        distinct, self.time_of_row = np.unique(survival.times, return_inverse=True)
        self.time_count = len(distinct)
        self.time = self.time_of_row[self.died]
        self.tied = np.bincount(self.time, minlength=self.time_count)[self.time]
        self.step_weights = self.mean_of_tied(self.weights[self.died, None])[:, 0]
        # By Efron's rule, the k-th of d tied deaths has a risk set that lacks k / d of each of
        # them.
        order = pd.Series(self.time).groupby(self.time).cumcount().to_numpy()
        self.gone = order / self.tied * (survival.ties == "efron")

    def by_time(self, values: Floats) -> Floats:
        return group_sums(values, self.time, self.time_count)

    def mean_of_tied(self, values: Floats) -> Floats:
        return np.asarray(self.by_time(values)[self.time] / self.tied[:, None])

    def at_risk(self, values: Floats) -> Floats:
        """Return, for each step, the sum of `values` over the people who are at risk."""
        leaving = group_sums(values, self.time_of_row, self.time_count)
        remaining = np.cumsum(leaving[::-1], axis=0)[::-1]
        dying = self.by_time(values[self.died])
        return np.asarray(remaining[self.time] - self.gone[:, None] * dying[self.time])

    def lived_through(self, values: Floats) -> Floats:
        """Return, for each person, the sum of `values` over the steps at which they are at risk."""
        sums = np.cumsum(self.by_time(values), axis=0)[self.time_of_row]
        sums[self.died] -= self.by_time(values * self.gone[:, None])[self.time]
        return sums


class _Steps:
    """The partial likelihood's terms at one value of the coefficients.

    A method's `scale` multiplies the covariates at each step, as in a test of a trend over time.
    """

    def __init__(self, x: Floats, deaths: _Deaths, beta: Floats) -> None:
        self.x, self.deaths = x, deaths
        self.eta = x @ beta
        self.risks = deaths.weights * np.exp(self.eta)
        sums = deaths.at_risk(np.column_stack([self.risks, x * self.risks[:, None]]))
        self.total, self.means = sums[:, 0], sums[:, 1:] / sums[:, :1]
        self.hazards = deaths.step_weights / self.total

    def likelihood(self) -> Likelihood:
        deaths = self.deaths
        weights_of_dead = deaths.weights[deaths.died]
        return Likelihood(
            float(
                weights_of_dead @ self.eta[deaths.died] - deaths.step_weights @ np.log(self.total)
            ),
            weights_of_dead @ self.x[deaths.died] - deaths.step_weights @ self.means,
            self.information(np.ones(len(weights_of_dead))),
        )

    def information(self, scale: Floats) -> Floats:
        expected = self.risks * self.deaths.lived_through((scale * self.hazards)[:, None])[:, 0]
        between = (self.means.T * (scale * self.deaths.step_weights)) @ self.means
        return np.asarray((self.x.T * expected) @ self.x - between)

    def row_information(self) -> RowInformation:
        """Return each person's part of the information, as e (x - m) (x - m)'.

        Their expected deaths are e, and m is the mean of the risk sets that they were in. This
        approximation omits only the variation among the means of those risk sets.
        """
        hazards = self.hazards[:, None]
        met = self.deaths.lived_through(hazards)
        means = self.deaths.lived_through(hazards * self.means) / np.where(met > 0, met, 1)
        return outer_products(self.x - means, self.risks * met[:, 0])

    def schoenfeld(self) -> Floats:
        return np.asarray(self.x[self.deaths.died] - self.deaths.mean_of_tied(self.means))

    def scores(self, scale: Floats) -> Floats:
        """Return each person's weighted score residual (Binder 1992)."""
        deaths, hazards = self.deaths, (scale * self.hazards)[:, None]
        met = self.x * deaths.lived_through(hazards) - deaths.lived_through(hazards * self.means)
        scores = -self.risks[:, None] * met
        scores[deaths.died] += (scale * deaths.weights[deaths.died])[:, None] * self.schoenfeld()
        return np.asarray(scores)


def _standardised_ranks(values: Floats) -> Floats:
    """Return each column's ranks, with mean 0 and variance 1, or NaN if they do not vary."""
    ranks = pd.DataFrame(values).rank()
    return np.asarray((ranks - ranks.mean()) / ranks.std(ddof=0), np.float64)


def fit_cox(x: Floats, survival: Survival, design: Design, terms: Sequence[str]) -> CoxFit:
    """Return the fit of h(t) = h0(t) exp(x b), with the design-based covariance of Binder (1992).

    Raises FitError if the partial likelihood has no finite maximum.
    """
    x, deaths = x - x.mean(axis=0), _Deaths(survival)
    best = maximise(lambda beta: _Steps(x, deaths, beta).likelihood(), np.zeros(len(terms)), terms)
    steps = _Steps(x, deaths, best.estimates)
    scores = steps.scores(np.ones(len(deaths.time)))
    time = _standardised_ranks(deaths.time.astype(np.float64))[:, 0]
    # The score of term x time, less the part that estimating the coefficients accounts for.
    trends = steps.scores(time) - scores @ best.inverse_information @ steps.information(time)
    with np.errstate(all="ignore"):
        z = trends.sum(axis=0) / np.sqrt(np.diag(total_covariance(trends, design)))
    return CoxFit(
        best.estimates,
        sandwich(scores, best.inverse_information, design),
        interval_covariance(scores, best.inverse_information, steps.row_information(), design),
        time @ _standardised_ranks(steps.schoenfeld().round(10)) / len(time),
        2 * ndtr(-np.abs(z)),
    )
