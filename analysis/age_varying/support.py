"""The ages and birth cohorts that a group's data cover, which decide what is reliable."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lifegap.analysis.age_varying.classes import AGES, CLASSES, birth_cohort
from lifegap.analysis.arrays import Floats, Integers

Mask = NDArray[np.bool_]

_NEARBY_YEARS = 5
_FEWEST_DEATHS = 10


class Support:
    """What one `group`'s data cover, judged from its `cells` of respondents and its `deaths`."""

    def __init__(self, group: Any, cells: pd.DataFrame, deaths: pd.DataFrame) -> None:
        self._group, self._deaths = group, deaths
        self._surveyed = cells.groupby("birth_cohort")["age"].agg(["min", "max"])

    def ages_and_cohorts(self) -> tuple[Integers, Integers]:
        """Return each age from 40 to 84, paired with every birth cohort that had that age.

        The years run from the first survey to the end of follow-up, and include the standard year.
        """
        group = self._group
        years = np.append(np.arange(group.first_year, group.last_year + 1), group.standard_year)
        cohorts = birth_cohort(years - AGES[:, None])
        pairs = np.unique([np.repeat(AGES, len(years)), cohorts.ravel()], axis=1)
        return pairs[0], pairs[1]

    def is_unsurveyed(self, ages: Integers, cohorts: Integers) -> Mask:
        """Return whether each age lies beyond those at which its birth cohort was surveyed."""
        seen = self._surveyed.reindex(cohorts)
        return np.asarray(~((seen["min"].to_numpy() <= ages) & (ages <= seen["max"].to_numpy())))

    def is_unfollowed(self, ages: Floats, survey_ages: Floats) -> Mask:
        """Return whether nobody surveyed at `survey_ages` can have been followed to `ages`."""
        lags, group = ages - survey_ages, self._group
        is_outside = (survey_ages < group.youngest_age) | (survey_ages > group.oldest_age + 1)
        return np.asarray(is_outside | (lags < 0) | (lags > group.longest_follow_up + 1))

    def has_few_deaths(self, ages: Floats) -> Mask:
        """Return, by age and class, whether that class or the reference has few deaths nearby."""
        is_near = np.abs(self._deaths["age"].to_numpy() + 0.5 - ages[:, None]) <= _NEARBY_YEARS
        in_class = np.eye(len(CLASSES) + 1)[self._deaths["bmi_class"].to_numpy(np.int64)]
        is_few = (is_near * self._deaths["deaths"].to_numpy()) @ in_class < _FEWEST_DEATHS
        return np.asarray(is_few[:, 1:] | is_few[:, :1])
