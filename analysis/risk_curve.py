"""A smooth curve through risk categories: log risk is linear between their mean BMIs."""

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers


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


def segments(known: Floats, wanted: Floats) -> tuple[Integers, Floats]:
    """For each of `wanted`: the rising point `known` that its line starts at, and how far it is.

    The curve is linear between points and level below the first. Past the last, its slope goes on.
    """
    places = np.searchsorted(known[1:-1], wanted, "right")
    return places, np.maximum(wanted - known.take(places), 0) / np.diff(known).take(places)


def interpolation_weights(known: Floats, wanted: Floats) -> Floats:
    """The matrix that takes values at the points `known` to those at `wanted`."""
    places, parts = segments(known, wanted)
    units = np.eye(len(known))
    return np.asarray(units[places] + parts[:, np.newaxis] * (units[places + 1] - units[places]))
