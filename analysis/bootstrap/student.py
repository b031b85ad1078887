"""Allowing for a design's degrees of freedom."""

import numpy as np
from scipy.special import stdtrit

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.randomness import Z_95


def widening(degrees_of_freedom: float) -> float:
    """How much wider Student's 95% limits are than the normal's. No degree counts as one."""
    return float(stdtrit(max(degrees_of_freedom, 1), 0.975) / Z_95)


def shares_near(cumulative: Floats, deviations: Floats) -> Floats:
    """The shares of bins, from cumulative shares and rows of deviations from them.

    Each row is held within 0 to 1 and put in order, so no share is negative, and narrow bins do not
    disturb the variance of wide classes.
    """
    return np.asarray(np.diff(np.sort(np.clip(cumulative + deviations, 0, 1)), prepend=0))


def widened(totals: Floats, degrees_of_freedom: float) -> Floats:
    """One domain's totals (draws x bins), with each draw t / z times as far from draw 0.

    Percentiles take the spread of the draws as known. From a few PSUs it is itself an estimate, and
    this gives them the width of Student's limits. A draw that picks nobody stays empty.
    """
    factor = widening(degrees_of_freedom)
    running = totals.cumsum(axis=1)
    sizes = running[:, -1:]
    cumulative = running / np.where(sizes > 0, sizes, 1)
    shares = shares_near(cumulative[0], factor * (cumulative[1:] - cumulative[0]))
    return np.vstack([totals[0], shares * sizes[0] * (sizes[1:] / sizes[0]) ** factor])
