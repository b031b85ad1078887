"""Draws of a BMI distribution from a survey's own replicate weights.

A replicate is not a draw: a jackknife's lie far closer to the estimate than the sampling error,
and a survey has too few of any kind for percentiles. Each draw therefore mixes all of them.
"""

import numpy as np

from lifegap.analysis.arrays import Floats


def replicate_mixes(rng: np.random.Generator, scales: Floats, draws: int) -> Floats:
    """How much of each replicate's deviation each draw takes (draws x replicates).

    The factors are normal with the variances `scales`. A draw of any share then has the variance
    sum(scale * (replicate's share - share)^2), which is the survey's own formula.
    """
    return np.asarray(rng.standard_normal((draws, len(scales))) * np.sqrt(scales))


def mixed_totals(totals: Floats, mixes: Floats) -> Floats:
    """One domain's weight in each bin, as observed and then in each draw.

    `totals` holds it as observed and then in each replicate. A replicate with nobody in the domain
    adds nothing, as in R. The cumulative shares are drawn, and then held within 0 to 1 and put in
    order: no share is negative, and narrow bins do not disturb the variance of wide classes.
    """
    running = totals.cumsum(axis=1)
    running = np.where(running[:, -1:] > 0, running, running[0])
    cumulative = running / running[:, -1:]
    drawn = np.sort(np.clip(cumulative[0] + mixes @ (cumulative[1:] - cumulative[0]), 0, 1))
    return np.vstack([totals[0], np.diff(drawn, prepend=0) * running[0, -1]])
