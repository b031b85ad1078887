"""Percentile intervals: the one place where bootstrap draws become 95% limits."""

import numpy as np
import pyarrow as pa

from lifegap.analysis.arrays import FIGURE_SUFFIXES, Floats, Rows

_PER_THOUSAND = np.array([25, 975])


def with_limits(draws: Floats, is_discrete: bool = False) -> tuple[Floats, Floats, Floats]:
    """Return the estimate and its lower and upper 95% limits, from draws along the first axis.

    Draw 0 is the estimate, and the limits are the 2.5th and 97.5th percentiles of the other draws.
    A percentile lies on the line between the two nearest draws (Hyndman and Fan 1996, type 7). For
    a discrete figure, such as a rank, it is one of the draws (their type 1).

    The limits are NaN if there are no other draws, or if any of those is NaN.
    """
    if len(draws) == 1:
        return draws[0], draws[0] * np.nan, draws[0] * np.nan
    # np.quantile gives the same limits, but is slower.
    ordered = np.sort(draws[1:], axis=0)
    count = len(ordered)
    if is_discrete:
        limits = ordered[np.ceil(count * _PER_THOUSAND / 1000).astype(int) - 1]
    else:
        # Each limit is found from its own end, so that the limits of -x mirror those of x exactly.
        position, remainder = divmod(_PER_THOUSAND[0] / 1000 * (count - 1), 1)
        outer, inner = int(position), min(int(position) + 1, count - 1)
        start, end = ordered[[outer, -1 - outer]], ordered[[inner, -1 - inner]]
        # Rounding must not carry a limit past the next draw, or the two limits could cross.
        between = start + (end - start) * remainder
        limits = np.clip(between, np.minimum(start, end), np.maximum(start, end))
    lower, upper = np.where(np.isnan(ordered[-1]), np.nan, limits)
    return draws[0], lower, upper


def figure_columns(name: str, draws: Floats, is_discrete: bool = False) -> Rows:
    """Return the columns `name`, `name_lower_95` and `name_upper_95` for the rows of `draws`.

    A table declares the three together as "name figure". NaN becomes NULL.
    """
    figure = with_limits(draws.T, is_discrete)
    return {
        name + suffix: pa.array(values, from_pandas=True)
        for suffix, values in zip(FIGURE_SUFFIXES, figure, strict=True)
    }
