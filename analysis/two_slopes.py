"""Risk categories from a curve that has one slope below a turning point, and another above it."""

from typing import Any

import numpy as np
import pandas as pd

from lifegap.analysis.bootstrap.randomness import log_errors
from lifegap.analysis.bootstrap.risks import limits_of

_TARGET = 25.0
# The category from 25 to 25 holds nobody. It is the target, to which heavier people are moved.
_CUTS = np.array([18.5, 20, 22.5, _TARGET, *np.arange(_TARGET, 58, 2.5)])


def two_slope_categories(curve: Any) -> pd.DataFrame:
    """Return categories of BMI, each with the risk at its middle x relative to BMI 25.

    `curve` has a `turning_bmi` T, and the hazard ratios per 5 units `below` and `above` it:

        5 log RR = (min(x, T) - min(25, T)) log(below) + (max(x, T) - max(25, T)) log(above)

    The errors of the two slopes are taken as independent.
    """
    middles = np.array([17.5, *(_CUTS[:-1] + _CUTS[1:]) / 2, _CUTS[-1] + 1.25])
    sides = (np.minimum, np.maximum)
    units = [side(middles, curve.turning_bmi) - side(_TARGET, curve.turning_bmi) for side in sides]
    weights = np.column_stack(units) / 5
    lower = np.array([curve.below_lower_95, curve.above_lower_95])
    upper = np.array([curve.below_upper_95, curve.above_upper_95])
    logs = weights @ np.log([curve.below, curve.above])
    covariance = weights * log_errors(lower, upper) ** 2 @ weights.T
    categories = pd.DataFrame({"bmi_from": [None, *_CUTS], "bmi_below": [*_CUTS, None]})
    categories["lower_95"], categories["upper_95"] = limits_of(logs, covariance)
    return categories.assign(
        relative_risk=np.exp(logs),
        is_target=middles == _TARGET,
        log_covariances=covariance.tolist(),
    )
