"""The rescaled bootstrap of one stratum (Rao and Wu 1988), from its cells.

From a stratum of n units, n - 1 are picked with replacement, and the weights are scaled by n / (n -
1). The units are PSUs or, in a survey that has none, respondents.
"""

import numpy as np

from lifegap.analysis.arrays import Floats, Integers

# Below this, the spread of a cell's weights is rounding error in the two sums that give it.
_NO_SPREAD = 1e-10


def unit_multipliers(
    rng: np.random.Generator, units: Integers, draws: int, adjust_single: bool
) -> Floats:
    """Return the picks from each class of units, times n / (n - 1), as draws x classes.

    `units` counts the units in each class. A lone unit cannot be resampled. With `adjust_single` it
    counts 0 or 2 times, which gives the variance of R's survey.lonely.psu = "adjust". Otherwise it
    is taken with certainty.
    """
    total = int(units.sum())
    if total == 1:
        times = 2.0 * rng.integers(0, 2, (draws, 1)) if adjust_single else np.ones((draws, 1))
        return np.asarray(times * units, dtype=np.float64)
    picks = rng.multinomial(total - 1, units / total, size=draws)
    return picks.astype(np.float64) * (total / (total - 1))


def cell_totals(
    rng: np.random.Generator,
    respondents: Integers,
    weights: Floats,
    squared_weights: Floats,
    stratum_size: int,
    draws: int,
    adjust_single: bool,
) -> Floats:
    """Return each cell's sum of weights (draws x cells), where every respondent is a unit.

    The number of picks from each cell is multinomial, as in the bootstrap itself. The sum of k
    picks is then drawn from the gamma distribution with that sum's mean and variance. So the
    totals are never negative, and have the bootstrap's exact mean T and covariance
    n / (n - 1) * (diag(Q) - T T' / n), with Q the sums of squared weights. `stratum_size`, n,
    includes the respondents who are in no cell.
    """
    units = np.append(respondents, stratum_size - respondents.sum())
    counts = unit_multipliers(rng, units, draws, adjust_single)[:, :-1]
    mean = weights / respondents
    spread = squared_weights / respondents / mean**2 - 1
    varied = spread > _NO_SPREAD
    if varied.any():
        scale = spread[varied] * stratum_size / (stratum_size - 1)
        counts[:, varied] = rng.gamma(counts[:, varied] / scale, scale)
    return counts * mean


def without_replacement(drawn: Floats, observed: Floats, sampled_fraction: float) -> Floats:
    """Return the draws of a stratum's totals with their variance multiplied by 1 - f.

    This is the finite population correction of Rao, Wu and Yue (1992), where f is the
    `sampled_fraction`: each draw becomes observed + sqrt(1 - f) (drawn - observed).
    """
    kept = np.sqrt(1 - sampled_fraction)
    return np.asarray(kept * drawn + (1 - kept) * observed)
