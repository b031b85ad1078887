"""A smooth curve through risk categories: log risk is linear between their mean BMIs."""

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers


def mean_bmi(categories: pd.DataFrame, population: pd.DataFrame) -> Floats:
    """Return each category's mean BMI in a `population` of cells, each with a mean_bmi and share.

    A category that holds no cell takes the middle of its bounds, or its only bound.
    """
    bounds = categories[["bmi_from", "bmi_below"]].astype(float)
    low, high = bounds.to_numpy().T[:, :, None]
    cells = population["mean_bmi"].to_numpy()
    shares = (~(cells < low) & ~(cells >= high)) * population["share"].to_numpy()
    held = shares.sum(axis=1)
    middles = bounds.mean(axis=1).to_numpy(copy=True)
    return np.asarray(np.divide(shares @ cells, held, out=middles, where=held > 0))


def segments(known: Floats, wanted: Floats) -> tuple[Integers, Floats]:
    """Return, for each of `wanted`, the index i of its segment and its position t along it.

    `known` rises, and t = (wanted - known[i]) / (known[i+1] - known[i]). Below the first point t is
    0, so the curve is level. Past the last point t exceeds 1, so the last slope goes on.
    """
    starts = np.searchsorted(known[1:-1], wanted, "right")
    return starts, np.maximum(wanted - known.take(starts), 0) / np.diff(known).take(starts)


def interpolation_weights(known: Floats, wanted: Floats) -> Floats:
    """Return the matrix that takes values y at `known` to (1 - t) y[i] + t y[i+1] at `wanted`."""
    starts, along = segments(known, wanted)
    units = np.eye(len(known))
    return np.asarray(units[starts] + along[:, np.newaxis] * (units[starts + 1] - units[starts]))
