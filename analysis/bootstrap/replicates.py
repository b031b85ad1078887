"""Draws of a BMI distribution from the replicate weights that a survey supplies.

Replicates cannot serve as draws themselves. Jackknife replicates lie far closer to the estimate
than the sampling error implies, and no survey has enough replicates for percentiles. Each draw is
therefore a random linear combination of all the replicates' deviations.
"""

import numpy as np

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.student import shares_near


def replicate_mixes(rng: np.random.Generator, scales: Floats, draws: int) -> Floats:
    """Return how much of each replicate's deviation each draw takes (draws x replicates).

    The factors are normal with the variances `scales`. A draw of any share then has the variance
    sum(scale * (replicate's share - share)^2), which is the survey's formula for its replicates.
    """
    return np.asarray(rng.standard_normal((draws, len(scales))) * np.sqrt(scales))


def mixed_totals(totals: Floats, mixes: Floats) -> Floats:
    """Return one domain's weight in each bin, as observed and then in each draw.

    `totals` holds those weights as observed (0) and then in each replicate r. With the factors z of
    `mixes`, a draw has the cumulative shares F and the total weight N:

        F = F[0] + sum(z[r] (F[r] - F[0]))
        N = N[0] exp(sum(z[r] (N[r] / N[0] - 1)))

    A replicate with nobody in the domain adds nothing, as in R's survey package.
    """
    running = totals.cumsum(axis=1)
    running = np.where(running[:, -1:] > 0, running, running[0])
    sizes = running[:, -1:]
    cumulative = running / sizes
    shares = shares_near(cumulative[0], mixes @ (cumulative[1:] - cumulative[0]))
    return np.vstack([totals[0], shares * sizes[0] * np.exp(mixes @ (sizes[1:] / sizes[0] - 1))])
