"""The Rao-Wu rescaled bootstrap of one stratum, from its cells and not its respondents.

A stratum of n units is resampled n - 1 times, and the weights are scaled by n / (n - 1).
"""

import numpy as np

from lifegap.analysis.arrays import Floats, Integers

# Below this, the spread of a cell's weights is rounding error in the two sums that give it.
_NO_SPREAD = 1e-10


def unit_multipliers(
    rng: np.random.Generator, units: Integers, draws: int, adjust_single: bool
) -> Floats:
    """How many units' worth each class of `units` counts for in each draw (draws x classes).

    A lone unit cannot be resampled. With `adjust_single` it counts for 0 or 2, which has the
    variance of R's survey.lonely.psu = "adjust"; without, it is taken with certainty.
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
    """Each cell's sum of weights in each draw, where every respondent is a unit (draws x cells).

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
    """Draws of a stratum's totals with the finite population correction, 1 - f, in their variance.

    Rao, Wu and Yue (1992): each lies sqrt(1 - f) as far from what was `observed`.
    """
    kept = np.sqrt(1 - sampled_fraction)
    return np.asarray(kept * drawn + (1 - kept) * observed)
