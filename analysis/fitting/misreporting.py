"""Fitting the correction of self-reported height, weight and BMI."""

import numpy as np

from lifegap.analysis.arrays import Floats

TERMS = ("reported", "reported_squared", "age", "age_squared", "constant")


def fit_correction(measured: Floats, reported: Floats, ages: Floats) -> dict[str, float]:
    """Return the coefficients of a measured value on the reported one, age, and their squares.

    The fit is by unweighted least squares, as in Preston and Stokes (2010), Appendix Table 2.
    """
    terms = np.column_stack([reported, reported**2, ages, ages**2, np.ones(len(ages))])
    coefficients = np.linalg.lstsq(terms, measured)[0]
    return dict(zip(TERMS, coefficients.tolist(), strict=True))
