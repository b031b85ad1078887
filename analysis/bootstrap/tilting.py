"""Tilting a detailed BMI distribution until it matches coarse published shares."""

import numpy as np

from lifegap.analysis.arrays import Floats

_TOLERANCE = 1e-12
_MAX_ROUNDS = 20_000


def tilt(template: Floats, age_weights: Floats, targets: Floats) -> Floats:
    """Class shares by age (draws x ages x classes) whose mean over ages is each row of `targets`.

    Every age's shares in `template`, which may differ by draw, are multiplied by one factor per
    class and scaled back to sum to 1. Iterative proportional fitting finds the factors, and the
    result is the distribution nearest to the template, in Kullback-Leibler divergence, that fits.
    """
    weights = age_weights / age_weights.sum()
    shares = template * np.ones((len(targets), 1, 1))
    for _ in range(_MAX_ROUNDS):
        shares /= shares.sum(axis=2, keepdims=True)
        current = weights @ shares
        if np.abs(current - targets).max() < _TOLERANCE:
            return shares
        factors = np.divide(targets, current, out=np.zeros_like(targets), where=current > 0)
        shares *= factors[:, np.newaxis]
    raise ValueError("the template could not be tilted to match the published shares")
