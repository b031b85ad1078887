"""The weighted proportional-odds model: P(class <= k) = logistic(cut_k - x b).

Its parameters are the slopes b and then the cuts.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit, logit

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.fitting.newton import Likelihood, Maximum, maximise


def class_probabilities(parameters: Floats, x: Floats) -> Floats:
    """Return the probability of each class (draws x rows of `x` x classes)."""
    slopes, cuts = np.split(parameters, [x.shape[1]], axis=1)
    at_most = expit(cuts[:, np.newaxis] - (slopes @ x.T)[..., np.newaxis])
    return np.diff(at_most, prepend=0, append=1)


def fit_ordered_logit(
    x: Floats, classes: Integers, weights: Floats, terms: Sequence[str]
) -> tuple[Maximum, Floats]:
    """Return the fit, and each row's weighted score. `terms` name the slopes and then the cuts."""
    cuts = len(terms) - x.shape[1]
    # A class lies between two bounds, each linear in the parameters or infinite.
    upper = np.hstack([-x, np.eye(cuts + 1, cuts)[classes]])
    lower = np.hstack([-x, np.eye(cuts + 1, cuts, -1)[classes]])

    def at(parameters: Floats) -> tuple[Likelihood, Floats]:
        high = np.where(classes == cuts, 1.0, expit(upper @ parameters))
        low = np.where(classes == 0, 0.0, expit(lower @ parameters))
        chance = high - low
        high_slope, low_slope = high * (1 - high) / chance, low * (1 - low) / chance
        scores = upper * high_slope[:, np.newaxis] - lower * low_slope[:, np.newaxis]
        information = (
            (scores.T * weights) @ scores
            - (upper.T * (weights * high_slope * (1 - 2 * high))) @ upper
            + (lower.T * (weights * low_slope * (1 - 2 * low))) @ lower
        )
        likelihood = Likelihood(float(weights @ np.log(chance)), weights @ scores, information)
        return likelihood, scores * weights[:, np.newaxis]

    at_most = np.bincount(classes, weights, cuts + 1).cumsum()[:-1] / weights.sum()
    start = np.concatenate([np.zeros(x.shape[1]), logit(at_most)])
    fit = maximise(lambda parameters: at(parameters)[0], start, terms)
    return fit, at(fit.estimates)[1]
