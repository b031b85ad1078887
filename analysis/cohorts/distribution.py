"""The distribution of BMI at each age, smoothed as by Fontaine et al. (2003)."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from lifegap.analysis.arrays import Floats
from lifegap.analysis.cohorts.models import decades_past_50
from lifegap.analysis.fitting.logit import fit_logit
from lifegap.analysis.fitting.newton import FitError
from lifegap.analysis.fitting.sandwich import group_sums

AGES = np.arange(18, 86)
# Each category is one unit wide, but 16 stands for any BMI below 17, and 45 for any from 45.
CATEGORIES = np.arange(16, 46)
_WINDOW = 5
_DEGREE = 3


@dataclass(frozen=True)
class Distribution:
    shares: Floats  # ages by categories
    mean_bmi: Floats
    is_covered: np.ndarray  # whether the category lies within the range of BMI that was seen
    sparse_windows: list[str]


def _smoothed(ages: Floats, inside: Floats, everyone: Floats) -> tuple[Floats, bool]:
    """Return the share inside a window of BMI at each of AGES, and whether a cubic logit gave it.

    A window with too few people for a cubic in age takes the highest degree that has an estimate.
    """
    for degree in range(_DEGREE, 0, -1):
        powers = np.arange(degree + 1)
        x, terms = decades_past_50(ages)[:, None] ** powers, [f"age^{p}" for p in powers]
        with suppress(FitError):
            best, _ = fit_logit(x, inside, everyone, np.ones(len(ages)), terms)
            at_ages = decades_past_50(AGES.astype(np.float64))[:, None] ** powers
            return expit(at_ages @ best.estimates), degree == _DEGREE
    return np.full(len(AGES), inside.sum() / everyone.sum()), not inside.any()


def bmi_distribution(people: pd.DataFrame) -> Distribution:
    """Return the share of each unit of BMI at each age.

    Each unit lies in five windows that are five units wide. Its share is a fifth of their mean.
    """
    bmi, weights = people[["bmi", "survey_weight"]].to_numpy(np.float64).T
    ages, age_of_row = np.unique(people["age"].to_numpy(np.float64), return_inverse=True)
    lowest, highest = CATEGORIES[1], CATEGORIES[-1]
    windows = [
        (0, lowest),
        *((low, low + _WINDOW) for low in range(13, highest)),
        (highest, np.inf),
    ]
    is_inside = np.column_stack([(bmi >= low) & (bmi < high) for low, high in windows])
    everyone = group_sums(weights[:, None], age_of_row, len(ages))[:, 0]
    inside = group_sums(weights[:, None] * is_inside, age_of_row, len(ages))
    fitted = [_smoothed(ages, in_window, everyone) for in_window in inside.T]
    below, *closed, above = (shares for shares, _ in fitted)
    units = [
        np.mean(closed[first : first + _WINDOW], axis=0) / _WINDOW
        for first in range(highest - lowest)
    ]
    # Far outside the ages that were seen, every curve can fall to zero.
    shares = np.column_stack([below, *units, above]) + np.finfo(np.float64).tiny

    category_of_row = (np.clip(np.floor(bmi), CATEGORIES[0], highest) - CATEGORIES[0]).astype(int)
    held = np.bincount(category_of_row, weights, len(CATEGORIES))
    sums = np.bincount(category_of_row, weights * bmi, len(CATEGORIES))
    return Distribution(
        shares / shares.sum(axis=1, keepdims=True),
        np.divide(sums, held, out=CATEGORIES + 0.5, where=held > 0),
        np.isin(
            np.arange(len(CATEGORIES)), np.arange(category_of_row.min(), category_of_row.max() + 1)
        ),
        [
            f"below {high}" if not low else f"{low}+" if high == np.inf else f"{low} to {high}"
            for (low, high), (_, is_cubic) in zip(windows, fitted, strict=True)
            if not is_cubic
        ],
    )
