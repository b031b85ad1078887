"""The BMI classes, the ages and the groups that all the age-varying models share."""

import numpy as np

from lifegap.analysis.arrays import Integers

# The classes above the reference, which is BMI 18.5 to 25: each one's lower and upper bound.
CLASSES: dict[str, tuple[float, float | None]] = {
    "overweight": (25, 30),
    "obese1": (30, 35),
    "obese2": (35, None),
}
CLASS_LABELS = ("BMI 18.5 to 25", "BMI 25 to 30", "BMI 30 to 35", "BMI 35+")

FIRST_AGE, END_AGE = 40, 85
AGES = np.arange(FIRST_AGE, END_AGE)
COHORT_YEARS = 5


def birth_cohort(birth_years: Integers) -> Integers:
    return birth_years // COHORT_YEARS * COHORT_YEARS
