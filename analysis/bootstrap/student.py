"""Widening draws to Student's limits, for a design that has few degrees of freedom."""

import numpy as np
from scipy.special import stdtrit

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.randomness import Z_95


def widening(degrees_of_freedom: float) -> float:
    """Return t / z, Student's 97.5% quantile over the normal's, with at least 1 degree."""
    return float(stdtrit(max(degrees_of_freedom, 1), 0.975) / Z_95)


def shares_near(cumulative: Floats, deviations: Floats) -> Floats:
    """Return the shares of the bins, for each row of `deviations` from the `cumulative` shares.

    Each row of cumulative shares is held within 0 to 1 and sorted. So no share is negative, and
    narrow bins do not disturb the variance of wide classes.
    """
    return np.asarray(np.diff(np.sort(np.clip(cumulative + deviations, 0, 1)), prepend=0))


def widened(totals: Floats, degrees_of_freedom: float) -> Floats:
    """Return a domain's totals (draws x bins), each draw k = t / z times as far from draw 0.

    Percentiles treat the variance of the draws as known, but from a few PSUs it is itself an
    estimate. Scaling the cumulative shares F, and the log of the total weight N, gives the
    percentiles the width of Student's limits:

        F' = F[0] + k (F - F[0]),  N' = N[0] (N / N[0])^k

    A draw that picks nobody stays empty.
    """
    factor = widening(degrees_of_freedom)
    running = totals.cumsum(axis=1)
    sizes = running[:, -1:]
    cumulative = running / np.where(sizes > 0, sizes, 1)
    shares = shares_near(cumulative[0], factor * (cumulative[1:] - cumulative[0]))
    return np.vstack([totals[0], shares * sizes[0] * (sizes[1:] / sizes[0]) ** factor])
