"""The error of borrowing detail from a template of BMI.

A population's BMI differs from the template's, at each age, in three ways: its level, and its
spread below and above the median. On the scale of normal scores q, the share below a BMI is then
Phi(level + q exp(spread)). Each draw reshapes the template so before it is tilted to the table.
Whatever the table does tell therefore takes that much of the error away again.
"""

import numpy as np
from scipy.special import ndtr, ndtri

from lifegap.analysis.arrays import Floats
from lifegap.analysis.fitting.newton import normal_draws

DEPARTURES = ("level", "spread_below", "spread_above")
_TRACE = 1e-12


def reshaped(below: Floats, departures: Floats) -> Floats:
    """The shares of the ranges that some edges make, from the template's shares `below` them.

    The last axis of `below` is the edge, and of `departures` the three ways. Others broadcast.
    """
    scores = ndtri(below)
    level, lower, upper = np.split(departures, len(DEPARTURES), axis=-1)
    moved = ndtr(level + scores * np.where(scores < 0, np.exp(lower), np.exp(upper)))
    return np.asarray(np.diff(moved, prepend=0, append=1) + _TRACE)


def told_departures(below: Floats, template_below: Floats) -> Floats:
    """The departures that a table's shares below its cuts show, by weighted least squares.

    One cut shows only the level. More give one spread, which is held within a factor of two.
    """
    below = np.clip(below, 1e-4, 1 - 1e-4)
    scores, weights = np.array([ndtri(template_below), ndtri(below)]), below * (1 - below)
    slope = 1.0
    if len(below) > 1:
        variance, covariance = np.cov(scores, aweights=weights, bias=True)[0]
        slope = np.clip(covariance / variance, 0.5, 2)
    of_template, own = np.average(scores, axis=1, weights=weights)
    return np.array([own - slope * of_template, np.log(slope), np.log(slope)])


def departure_draws(
    rng: np.random.Generator, covariance: Floats, draws: int
) -> tuple[Floats, Floats]:
    """Draws of the departures (draws x ages x ways), and of how far those that a table tells reach.

    A lean population is leaner within each class too. The estimate, whose reach is 0, ignores that;
    at 1, the whole template takes the table's level and spread. The draws cover both.
    """
    departures = normal_draws(rng, np.zeros(len(covariance)), covariance, draws)
    reach = np.append(0, rng.normal(0.5, 0.5, draws))
    return departures.reshape(draws + 1, -1, len(DEPARTURES)), reach
