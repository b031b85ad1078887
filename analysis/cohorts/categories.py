"""The BMI categories of Allison et al. (1999), and published risks carried over to them."""

from itertools import pairwise

import numpy as np
import pandas as pd

from lifegap.analysis.bootstrap.randomness import log_errors
from lifegap.analysis.bootstrap.risks import limits_of
from lifegap.analysis.risk_curve import interpolation_weights, mean_bmi

ALLISON_CUTS = (23, 25, 26, 27, 28, 29, 30, 35)
ALLISON_TERMS = (
    f"bmi_below_{ALLISON_CUTS[0]}",
    *(f"bmi_{low}_{high}" for low, high in pairwise(ALLISON_CUTS)),
    f"bmi_{ALLISON_CUTS[-1]}_plus",
)
ALLISON_REFERENCE = "bmi_23_25"


def interpolated(
    schedule: pd.DataFrame, population: pd.DataFrame, correlation: float
) -> pd.DataFrame:
    """Return a published schedule of risks on Allison's categories, relative to BMI 23 to 25.

    The log risk is linear in mean BMI between the published categories. So the new logs are W b,
    with the covariance W V W', where b are the published logs and W the weights of interpolation.
    The errors in V have `correlation`, or are independent if the reference has an interval too.
    """
    schedule = schedule.sort_values("bmi_from", na_position="first")
    risks, lower, upper = schedule[["relative_risk", "lower_95", "upper_95"]].to_numpy(float).T
    errors = log_errors(lower, upper)
    shared = 0 if errors.all() else correlation
    covariance = np.outer(errors, errors) * (shared + (1 - shared) * np.eye(len(errors)))

    categories = pd.DataFrame(
        {"bmi_from": [None, *ALLISON_CUTS], "bmi_below": [*ALLISON_CUTS, None]}
    )
    is_reference = np.array(ALLISON_TERMS) == ALLISON_REFERENCE
    weights = interpolation_weights(
        mean_bmi(schedule, population), mean_bmi(categories, population)
    )
    weights -= weights[is_reference]
    logs, covariance = weights @ np.log(risks), weights @ covariance @ weights.T
    categories["lower_95"], categories["upper_95"] = limits_of(logs, covariance)
    return categories.assign(
        relative_risk=np.exp(logs), is_target=is_reference, log_covariances=covariance.tolist()
    )
