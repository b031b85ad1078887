"""Dividing a published share among the ages that it covers.

A pattern by age gives each age a level and a spread. If the normal score of some BMI among all
adults is z, then the share below that BMI at one age is Phi(level + z exp(spread)).
"""

import numpy as np
from scipy.special import ndtr, ndtri

from lifegap.analysis.arrays import Floats

# The terms of a pattern are a level at each of these ages, and then a spread at each.
PATTERN_AGES = range(20, 90, 10)
PATTERN_TERMS = [f"{way}_{age}" for way in ("level", "spread") for age in PATTERN_AGES]

_TRACE = 1e-12
_TOLERANCE = 1e-11
_MAX_ROUNDS = 1000


def scores_by_age(scores: Floats, pattern: Floats) -> Floats:
    """Return each age's normal scores (ages x edges x draws), from all adults' (edges x draws).

    `pattern` holds the levels and then the spreads (2 x ages x draws).
    """
    levels, spreads = pattern[:, :, np.newaxis]
    return np.asarray(levels + np.exp(spreads) * scores)


def scores_that_give(below: Floats, pattern: Floats, weights: Floats) -> Floats:
    """Return the all-adult scores that reproduce the shares `below` each cut (cuts x draws).

    Each share is a mean over the ages of `pattern`, weighted by their people (`weights`). The score
    of a mean is nearly linear in all adults' score, so Newton's method needs only a few rounds. If
    a step would leave the interval known to hold the root, we bisect that interval instead.
    """
    below, weights = np.clip(below, _TRACE, 1 - _TRACE), weights / weights.sum()
    levels, slopes, wanted = pattern[0], np.exp(pattern[1]), ndtri(below)
    of_each_age = (wanted - levels[:, np.newaxis]) / slopes[:, np.newaxis]
    lowest, highest = of_each_age.min(axis=0), of_each_age.max(axis=0)
    scores = np.einsum("a,acd->cd", weights, of_each_age)
    for _ in range(_MAX_ROUNDS):
        by_age = scores_by_age(scores, pattern)
        means = np.einsum("a,acd->cd", weights, ndtr(by_age))
        if (is_met := np.abs(means - below) < _TOLERANCE).all():
            return np.asarray(np.maximum.accumulate(scores))
        lowest = np.where(means < below, scores, lowest)
        highest = np.where(means > below, scores, highest)
        with np.errstate(all="ignore"):
            reached = ndtri(means)
            densities = np.exp((reached**2 - by_age**2) / 2)
            gradients = np.einsum("ad,acd->cd", weights[:, np.newaxis] * slopes, densities)
            stepped = scores + (wanted - reached) / gradients
        is_within = (lowest < stepped) & (stepped < highest)
        scores = np.select([is_met, is_within], [scores, stepped], (lowest + highest) / 2)
    raise ValueError("the pattern by age could not be fitted to the published shares")
