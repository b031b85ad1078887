"""Tilting a detailed BMI distribution until it matches coarse published shares."""

import numpy as np

from lifegap.analysis.arrays import Floats

_TOLERANCE = 1e-12
_MAX_ROUNDS = 20_000


def tilt(template: Floats, age_weights: Floats, targets: Floats) -> Floats:
    """Return class shares (ages x classes x draws) whose weighted mean over ages is `targets`.

    In each draw, the template's share T of class c at age a becomes

        P[a, c] = T[a, c] f[c] / sum(T[a, k] f[k] over the classes k)

    with one factor f for each class. Iterative proportional fitting (Deming and Stephan 1940) finds
    the factors. Of all distributions that match the targets, P is the nearest to the template in
    Kullback-Leibler divergence (Csiszar 1975).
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
