"""Risks per 5 units of BMI above an uncertain optimum, as in GBD 2019.

With x the BMI and b the log of the ratio per 5 units, log RR = b max(min(x, 50) - optimum, 0) / 5.
The optimum is 22.5 in the estimate, and each draw takes one between 20 and 25.
"""

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.randomness import log_errors, stream

OPTIMUM, _LOWEST_OPTIMUM, _HIGHEST_OPTIMUM = 22.5, 20.0, 25.0
_LEVEL_FROM = 50.0
# Within a step, most people lie towards its lower end, so wide steps overstate the attributable
# fraction, especially in a lean population. These cuts keep that bias under 1%. The step from 22.5
# to 22.5 holds nobody, and puts the corner of a scenario's risk curve at the optimum.
_CUTS = np.concatenate(
    [
        [_LOWEST_OPTIMUM, 21.25, OPTIMUM],
        np.arange(OPTIMUM, 30, 0.625),
        np.arange(30, 40, 1.25),
        np.arange(40, _LEVEL_FROM + 1, 2.5),
    ]
)


def _units_above(optimum: Floats) -> Floats:
    """Return each step's mean BMI above each `optimum`, in units of 5 (optima x steps).

    A step's people are spread evenly over it. The people of an open-ended step are placed at its
    finite bound.
    """
    starts, ends = np.append(_CUTS[0], _CUTS), np.append(_CUTS, _LEVEL_FROM)
    low, high = (np.maximum(bounds - optimum[:, np.newaxis], 0) for bounds in (starts, ends))
    share_above = np.divide(high - low, ends - starts, out=np.ones_like(low), where=ends > starts)
    return np.asarray(share_above * (low + high) / 2 / 5)


def step_categories(slopes: pd.DataFrame) -> pd.DataFrame:
    """Return the steps of BMI for each row of `slopes`, which has `per_5_units` and its limits.

    The target is the step below every optimum that is drawn, whose risk is always 1.
    """
    steps = pd.DataFrame({"bmi_from": [None, *_CUTS], "bmi_below": [*_CUTS, None]}, dtype=float)
    steps["units"] = _units_above(np.array([OPTIMUM]))[0]
    rows = slopes.merge(steps, how="cross")
    ratio, lower, upper = (rows.pop(name) for name in ("per_5_units", "lower_95", "upper_95"))
    units = rows.pop("units")
    return rows.assign(
        relative_risk=ratio**units,
        lower_95=(lower**units).where(units > 0),
        upper_95=(upper**units).where(units > 0),
        is_target=rows["bmi_from"].isna(),
        optimum=OPTIMUM,
        log_slope=np.log(ratio),
        log_slope_error=log_errors(lower.to_numpy(), upper.to_numpy()),
    )


def step_draws(schedule: pd.Series, draws: int, seed: int) -> Floats:
    """Return the risk of each step (draws x steps), from any row of a schedule.

    A draw has one optimum for all of a set's diseases. It has one error for each disease, which is
    shared by all its ages, sexes and places.
    """
    risk_set, cause = schedule["risk_set"], schedule["cause"]
    optima = stream(seed, "optimum", risk_set).uniform(_LOWEST_OPTIMUM, _HIGHEST_OPTIMUM, draws)
    scores = stream(seed, "slope", risk_set, cause).standard_normal(draws)
    slopes = schedule["log_slope"] + schedule["log_slope_error"] * np.append(0, scores)
    return np.asarray(np.exp(slopes[:, np.newaxis] * _units_above(np.append(OPTIMUM, optima))))
