"""A smooth curve through risk categories: log risk is linear between their mean BMIs."""

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats


def mean_bmi(categories: pd.DataFrame, population: pd.DataFrame) -> Floats:
    """Each category's mean in a `population` of small cells, with a mean_bmi and a share.

    A category that holds no cell takes the middle of its bounds, or its only bound.
    """
    bounds = categories[["bmi_from", "bmi_below"]].astype(float)
    low, high = bounds.to_numpy().T[:, :, None]
    cells = population["mean_bmi"].to_numpy()
    shares = (~(cells < low) & ~(cells >= high)) * population["share"].to_numpy()
    held = shares.sum(axis=1)
    middles = bounds.mean(axis=1).to_numpy(copy=True)
    return np.asarray(np.divide(shares @ cells, held, out=middles, where=held > 0))


def interpolation_weights(known: Floats, wanted: Floats) -> Floats:
    """The matrix that takes values at the rising points `known` to those at `wanted`.

    It is linear between points and level below the first. Past the last, the last slope goes on.
    """
    weights = np.column_stack([np.interp(wanted, known, unit) for unit in np.eye(len(known))])
    if len(known) > 1:
        beyond = np.maximum(wanted - known[-1], 0) / (known[-1] - known[-2])
        weights[:, -2:] += np.outer(beyond, [-1, 1])
    return weights
