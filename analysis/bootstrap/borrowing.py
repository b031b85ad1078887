"""The error of borrowing detail from a template of BMI, which is NHANES 2003-2008.

At each age, a population's BMI departs from the template's in three ways: its level, and its spread
below and above the median. If the template has the share F below some BMI, then the population has
the share

    Phi(level + q exp(spread)),  where q = Phi^-1(F)

and the spread is the lower one if q < 0. Each draw reshapes the template in this way before it is
tilted to the published table. The more age groups and BMI classes a table gives, the more of the
reshaping the tilt undoes, and the narrower the interval. This model is lifegap's: see "Borrowed
detail" in docs/methods/intervals.md.
"""

import numpy as np
from scipy.special import ndtr, ndtri

from lifegap.analysis.arrays import Floats

DEPARTURES = ("level", "spread_below", "spread_above")
_TRACE = 1e-12


def reshaped(below: Floats, departures: Floats) -> Floats:
    """Return the share in each range of BMI, once the template has taken the `departures`.

    `below` is the template's share below each edge (ages x edges). `departures` is ages x
    DEPARTURES x draws, and the result is ages x ranges x draws.
    """
    scores = ndtri(below)[..., np.newaxis]
    level, lower, upper = np.split(departures, len(DEPARTURES), axis=1)
    moved = ndtr(level + scores * np.where(scores < 0, np.exp(lower), np.exp(upper)))
    return np.asarray(np.diff(moved, axis=1, prepend=0, append=1) + _TRACE)


def observed_departures(below: Floats, template_below: Floats) -> Floats:
    """Return the DEPARTURES from the template that a table's shares `below` its cuts show.

    The line Phi^-1(F) = level + exp(spread) Phi^-1(template's F) is fitted by least squares, with
    the weights F (1 - F). A single cut shows only the level. More cuts give one spread for both
    sides of the median, and exp(spread) is held between 0.5 and 2.
    """
    below = np.clip(below, 1e-4, 1 - 1e-4)
    scores, weights = np.array([ndtri(template_below), ndtri(below)]), below * (1 - below)
    of_template, of_table = means = scores @ weights / weights.sum()
    deviations = scores - means[:, np.newaxis]
    variance, covariance = deviations @ (weights * deviations[0])
    slope = min(max(covariance / variance, 0.5), 2) if len(below) > 1 else 1.0
    return np.array([of_table - slope * of_template, np.log(slope), np.log(slope)])


def departure_draws(rng: np.random.Generator, root: Floats, draws: int) -> Floats:
    """Return normal draws of the departures (ages x DEPARTURES x draws), with zeros in draw 0.

    `root` is the square root of their covariance, as `root_of` gives it.
    """
    departures = np.vstack([np.zeros(len(root)), rng.standard_normal((draws, len(root))) @ root])
    return departures.T.reshape(-1, len(DEPARTURES), draws + 1)


def carry_over_draws(rng: np.random.Generator, draws: int) -> Floats:
    """Return, by draw, how much of a table's observed departure also holds within its classes.

    A lean population is leaner within each class too. The estimate ignores that, and takes 0. At 1,
    the whole template takes the table's level and spread. The draws are normal with a mean and a
    standard deviation of 0.5, so they cover both views. This is a doubt about the method, so all
    tables share these draws, and the error does not average out over a region.
    """
    return np.append(0, rng.normal(0.5, 0.5, draws))
