"""Prevalence by age, period and birth cohort (Masters and others 2013, equations 1 and 2)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import expit

from lifegap.analysis.age_varying.classes import CLASSES
from lifegap.analysis.age_varying.mixed_logit import fit_mixed_logit
from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.fitting.newton import covariance_of

# Each model's outcome, as the name of the column of the cells that counts its cases.
OUTCOMES = {"hapc": "obese"} | {f"hapc_{name}": name for name in CLASSES}
BOUNDS = {"obese": (30, None), **CLASSES}
COEFFICIENTS = ["(Intercept)", "a", "a_squared"]


def _age_terms(ages: Integers) -> Floats:
    return np.vander((ages - 25) / 10, len(COEFFICIENTS), increasing=True)


def fit_prevalence(cells: pd.DataFrame, outcome: str) -> dict[str, Any]:
    """Fit a logit of `outcome`, quadratic in age, with random effects of period and cohort."""
    periods, period_codes = np.unique(cells["survey_year"], return_inverse=True)
    cohorts, cohort_codes = np.unique(cells["birth_cohort"], return_inverse=True)
    fit = fit_mixed_logit(
        _age_terms(cells["age"].to_numpy()),
        [period_codes, cohort_codes],
        cells[outcome].to_numpy(np.float64),
        cells["trials"].to_numpy(np.float64),
        [*COEFFICIENTS, "the variance of periods", "the variance of birth cohorts"],
    )
    errors = np.sqrt(np.diag(fit.covariance))
    errors[: len(COEFFICIENTS)] = fit.coefficient_errors
    return {
        "terms": [
            *COEFFICIENTS,
            *(f"period_{year}" for year in periods),
            *(f"cohort_{year}" for year in cohorts),
        ],
        "estimates": fit.estimates,
        "standard_errors": errors,
        "covariance": fit.covariance.ravel(),
        "period_variance": fit.variances[0],
        "cohort_variance": fit.variances[1],
        "log_likelihood": fit.log_likelihood,
    }


@dataclass(frozen=True)
class Prevalence:
    shares: Floats
    covariance: Floats

    @property
    def errors(self) -> Floats:
        return np.sqrt(np.diag(self.covariance))


def fitted_prevalence(fit: Any, ages: Integers, cohorts: Integers) -> Prevalence:
    """Return prevalence at each pair of age and birth cohort, with the period effect at zero.

    A birth cohort that was never surveyed takes the mean effect, 0, and the cohorts' variance.
    """
    terms = np.asarray(fit.terms)
    x = (np.char.add("cohort_", cohorts.astype(str))[:, None] == terms).astype(np.float64)
    is_unseen = ~x.any(axis=1)
    x[:, : len(COEFFICIENTS)] = _age_terms(ages)
    covariance = covariance_of(fit)
    unseen = is_unseen * (cohorts[:, None] == cohorts) * fit.cohort_variance
    shares = expit(x @ fit.estimates)
    slopes = shares * (1 - shares)
    return Prevalence(shares, (x @ covariance @ x.T + unseen) * np.outer(slopes, slopes))
