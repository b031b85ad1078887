"""Tilting a detailed BMI distribution until it matches coarse published shares."""

import numpy as np

from lifegap.analysis.arrays import Floats

_TOLERANCE = 1e-12
_MAX_ROUNDS = 20_000


def tilt(template: Floats, age_weights: Floats, targets: Floats) -> Floats:
    """Class shares by age (ages x classes x draws) whose mean over ages is `targets` in each draw.

    Every age's shares in `template` are multiplied by one factor per class and scaled back to sum
    to 1. Iterative proportional fitting finds the factors, and the result is the distribution
    nearest to the template, in Kullback-Leibler divergence, that fits.
    """
    weights = age_weights[:, np.newaxis] / age_weights.sum()
    factors = targets / template.mean(axis=0)
    for _ in range(_MAX_ROUNDS):
        sums = np.einsum("acd,cd->ad", template, factors)
        means = np.einsum("acd,ad->cd", template, weights / sums)
        if np.abs(means * factors - targets).max() < _TOLERANCE:
            return np.asarray(template * factors / sums[:, np.newaxis])
        factors = targets / means
    raise ValueError("the template could not be tilted to match the published shares")
