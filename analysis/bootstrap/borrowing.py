"""The error of borrowing detail from a template of BMI.

A population's BMI differs from the template's, at each age, in three ways: its level, and its
spread below and above the median. On the scale of normal scores q, the share below a BMI is then
Phi(level + q exp(spread)). Each draw reshapes the template so before it is tilted to the table.
Whatever the table does tell therefore takes that much of the error away again.
"""

import numpy as np
from scipy.special import ndtr, ndtri

from lifegap.analysis.arrays import Floats

DEPARTURES = ("level", "spread_below", "spread_above")
_TRACE = 1e-12


def reshaped(below: Floats, departures: Floats) -> Floats:
    """The shares of the ranges that some edges make, from the template's shares `below` them.

    `below` is ages x edges, `departures` ages x ways x draws, and the result ages x ranges x draws.
    """
    scores = ndtri(below)[..., np.newaxis]
    level, lower, upper = np.split(departures, len(DEPARTURES), axis=1)
    moved = ndtr(level + scores * np.where(scores < 0, np.exp(lower), np.exp(upper)))
    return np.asarray(np.diff(moved, axis=1, prepend=0, append=1) + _TRACE)


def told_departures(below: Floats, template_below: Floats) -> Floats:
    """The departures that a table's shares below its cuts show, by weighted least squares.

    One cut shows only the level. More give one spread, which is held within a factor of two.
    """
    below = np.clip(below, 1e-4, 1 - 1e-4)
    scores, weights = np.array([ndtri(template_below), ndtri(below)]), below * (1 - below)
    of_template, own = means = scores @ weights / weights.sum()
    deviations = scores - means[:, np.newaxis]
    variance, covariance = deviations @ (weights * deviations[0])
    slope = min(max(covariance / variance, 0.5), 2) if len(below) > 1 else 1.0
    return np.array([own - slope * of_template, np.log(slope), np.log(slope)])


def departure_draws(rng: np.random.Generator, root: Floats, draws: int) -> Floats:
    """Draws of the departures (ages x ways x draws). `root` is that of their covariance."""
    departures = np.vstack([np.zeros(len(root)), rng.standard_normal((draws, len(root))) @ root])
    return departures.T.reshape(-1, len(DEPARTURES), draws + 1)


def reach_draws(rng: np.random.Generator, draws: int) -> Floats:
    """How far the departures that a table tells reach into its classes.

    A lean population is leaner within each class too. The estimate, whose reach is 0, ignores that;
    at 1, the whole template takes the table's level and spread. The draws cover both. It is a doubt
    about the method, so all tables share it, and it does not average out over a region.
    """
    return np.append(0, rng.normal(0.5, 0.5, draws))
