"""Causes for a year of the pandemic that has none of its own, from a full count of a year nearby.

Using the other year's shares would assign this year's deaths from COVID-19 to the other causes. We
therefore use that year's counts of the other causes, and add this year's excess to one cause.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from lifegap.ingest.causes.names import OTHER
from lifegap.ingest.causes.placing import Chosen
from lifegap.ingest.causes.years import Period

# Given a population, a year and a sex, it returns the deaths by single age, if they are counted.
CountedDeaths = Callable[[str, int, str], pd.Series | None]

_MOST_YEARS_APART = 1
_LEAST_COMPLETE = 0.9


def with_own_excess(
    chosen: Chosen, period: Period, counted: CountedDeaths, covid_risks_of: str | None
) -> Chosen | None:
    """Return another year's deaths by cause, plus this year's excess deaths.

    The excess is added to `covid_risks_of`, the cause that lends its risks to COVID-19, such as
    communicable diseases. Without such a cause it is added to `OTHER`. It is not shown as COVID-19,
    because it also holds any difference between the counts of the mortality and of the causes.

    The result is None if the other year is too distant or pooled, or if its counts are incomplete.
    """
    if chosen.hides_pandemic or period.first_year != period.year:
        return None
    by_sex = []
    for table, figures in zip(chosen.tables, chosen.figures, strict=True):
        is_near = abs(table.last_year - period.year) <= _MOST_YEARS_APART
        if table.first_year != table.last_year or not is_near:
            return None
        if (deaths := counted(table.population, period.year, table.sex)) is None:
            return None
        starts, ends = table.figures.columns.to_frame().to_numpy().T
        ages = deaths.index.to_numpy()[:, None]
        own = deaths.to_numpy() @ ((ages >= starts) & (ages < ends))
        if table.counted.deaths.to_numpy()[:, own > 0].sum() < _LEAST_COMPLETE * own.sum():
            return None
        excess = np.maximum(own - sum(figure.values for figure in figures.values()), 0)
        cause = covid_risks_of if covid_risks_of in figures else OTHER
        with_excess = replace(figures[cause], values=figures[cause].values + excess)
        by_sex.append(figures | {cause: with_excess})
    return replace(chosen, figures=by_sex)
