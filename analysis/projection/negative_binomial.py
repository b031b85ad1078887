"""Negative binomial regression of counts, with variance mu + mu^2 / theta."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import digamma, gammaln, polygamma

from lifegap.analysis.arrays import Floats
from lifegap.analysis.fitting.newton import FitError, Likelihood, maximise
from lifegap.analysis.fitting.sandwich import RowInformation, outer_products


@dataclass(frozen=True)
class CountFit:
    estimates: Floats
    covariance: Floats  # from the expected information, with theta fixed
    theta: float
    scores: Floats  # a row for each count
    row_information: RowInformation


def _likelihood(parameters: Floats, x: Floats, counts: Floats, offset: Floats) -> Likelihood:
    """Return the likelihood of the coefficients and, as the last parameter, log theta."""
    theta, log_mean = np.exp(parameters[-1]), x @ parameters[:-1] + offset
    mean = np.exp(log_mean)
    total, excess = theta + mean, counts - mean
    log_share = -np.log1p(mean / theta)
    value = (
        gammaln(counts + theta)
        - gammaln(theta)
        - gammaln(counts + 1)
        + theta * log_share
        - counts * np.log1p(theta / mean)
    )
    slope = theta * np.sum(digamma(counts + theta) - digamma(theta) + log_share - excess / total)
    trigamma = polygamma(1, counts + theta) - polygamma(1, theta)
    bend = slope + theta**2 * np.sum(trigamma + mean / (theta * total) + excess / total**2)
    cross = -x.T @ (theta * mean * excess / total**2)
    scaled = x * np.sqrt(theta * mean * (theta + counts))[:, np.newaxis] / total[:, np.newaxis]
    information = np.block([[scaled.T @ scaled, cross[:, np.newaxis]], [cross, -bend]])
    gradient = np.append(x.T @ (theta * excess / total), slope)
    return Likelihood(float(value.sum()), gradient, information)


def fit_negative_binomial(
    x: Floats, counts: Floats, exposures: Floats, terms: Sequence[str]
) -> CountFit:
    """Fit log E[count] = log exposure + x b, by joint maximum likelihood of b and theta."""
    if len(counts) <= x.shape[1] + 1:
        raise FitError(f"its {len(counts)} cells are too few for {x.shape[1]} terms")
    offset = np.log(exposures)
    log_rates = np.log(counts + 0.5) - offset
    slopes = np.linalg.lstsq(x.T @ x, x.T @ log_rates)[0]
    start = np.append(slopes, -np.log(np.var(log_rates - x @ slopes) + 1e-6))
    found = maximise(lambda trial: _likelihood(trial, x, counts, offset), start, [*terms, "theta"])
    estimates, theta = found.estimates[:-1], float(np.exp(found.estimates[-1]))
    mean = np.exp(x @ estimates + offset)
    weights = mean / (1 + mean / theta)
    covariance = np.linalg.inv((x.T * weights) @ x).astype(np.float64)
    scores = x * ((counts - mean) / (1 + mean / theta))[:, np.newaxis]
    return CountFit(estimates, covariance, theta, scores, outer_products(x, weights))
