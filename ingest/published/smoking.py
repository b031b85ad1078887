"""Smoking by birth cohort, and coefficients that lead from lung cancer to other causes of death."""

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.table import read_table
from lifegap.ingest.tables.vocabulary import SEXES, read_sexes

_PREVALENCE = ("sex", "birth_year", "age", "current_prevalence")
_COEFFICIENTS = ("sex", "age_start", "coefficient")
_CELLS_PER_COHORT = 5 * 40
_FEWEST_COHORTS = 5
# Published coefficients lie between about -0.1 and 0.8.
_LARGEST_COEFFICIENT = 5
_PER_1000 = (
    "Give the change in the log death rate from other causes per lung cancer death per 1,000 "
    "people, such as 0.3."
)


def read_smoking_prevalence(source: Source) -> tuple[pd.DataFrame, FileRead]:
    """Return the share who smoke, by sex, year of birth and each age below 40."""
    batch, read = read_table(source, "cohort_smoking", _PREVALENCE)
    batch.required("age")
    shares = batch.required("current_prevalence")
    remedy = "Use fractions from 0 to 1, not percentages."
    batch.refuse((shares < 0) | (shares > 1), "current_prevalence", "is not a share", remedy)
    rows = pd.DataFrame(
        {
            "sex": read_sexes(batch),
            "birth_year": batch.years_from("birth_year", 1800),
            "age": batch.ages("age").astype(int),
            "prevalence": shares,
        }
    )
    is_repeat = rows.duplicated(["sex", "birth_year", "age"]).to_numpy()
    batch.refuse(is_repeat, "age", "stands twice for its sex and year of birth", "Keep one row.")
    return rows[rows["age"] < 40], read


def whole_cohorts(source: Source, rows: pd.DataFrame, first: int, last: int) -> range:
    """Return the five-year cohorts from `first` to `last` that lack no birth year, age or sex."""
    cohorts = rows["birth_year"] // 5 * 5
    cells = cohorts[cohorts.between(first, last)].value_counts()
    whole = sorted(cells.index[cells == _CELLS_PER_COHORT * len(SEXES)])
    remedy = "Give both sexes at each age from 0 to 39, for every year of birth."
    if len(whole) < _FEWEST_COHORTS:
        problem = (
            f"it has {len(whole)} whole five-year cohorts born from {first} to {last + 4}, and "
            f"the model of lung cancer needs {_FEWEST_COHORTS} or more"
        )
        raise InputError(source, problem, remedy)
    years = range(whole[0], whole[-1] + 5)
    needed = pd.MultiIndex.from_product([SEXES, years, range(40)])
    for sex, year, age in needed.difference(pd.MultiIndex.from_frame(rows[list(_PREVALENCE[:3])])):
        raise InputError(source, f"it has no row for {sex}, born in {year}, at age {age}", remedy)
    smoked = rows[rows["birth_year"].isin(years)].groupby(["sex", cohorts])["prevalence"].sum()
    for sex, cohort in smoked.index[smoked == 0]:
        problem = f"nobody {sex} born in {cohort}-{cohort + 4} ever smokes, and 0 has no logarithm"
        raise InputError(source, problem, "Mend those rows, or set first_cohort after them.")
    return years[::5]


def read_cohort_smoking(
    source: Source, first: int, last: int
) -> Reading[tuple[pd.DataFrame, range]]:
    """Return the shares who smoke, and the whole cohorts among those from `first` to `last`."""
    rows, read = read_smoking_prevalence(source)
    cohorts = whole_cohorts(source, rows, first, last)
    warning = (
        f"cohort_smoking is whole only for those born in {cohorts[0]}-{cohorts[-1] + 4}, not "
        f"{first}-{last + 4}. Other cohorts take the nearest one's smoking."
    )
    is_whole = (cohorts[0], cohorts[-1]) == (first, last)
    return Reading((rows, cohorts), [read], warnings=[] if is_whole else [warning])


def read_translation(source: Source) -> Reading[pd.DataFrame]:
    """Return a coefficient for each sex and five-year age group. Ages 50 to 84 are required."""
    batch, read = read_table(source, "smoking_coefficients", _COEFFICIENTS)
    ages, values = batch.required("age_start"), batch.required("coefficient")
    is_bad = ~np.isin(ages, range(40, 90, 5))
    batch.refuse(is_bad, "age_start", "starts no age group", "Use 40, 45 and so on to 85.")
    batch.refuse(np.abs(values) > _LARGEST_COEFFICIENT, "coefficient", "is too large", _PER_1000)
    if 0 < np.abs(values).max() < 0.02:
        raise InputError(source, "its coefficients look as if they are per 100,000", _PER_1000)
    rows = pd.DataFrame(
        {"sex": read_sexes(batch), "age_start": ages.astype(int), "coefficient": values}
    )
    is_repeat = rows.duplicated(["sex", "age_start"]).to_numpy()
    batch.refuse(is_repeat, "age_start", "stands twice for its sex", "Keep one row.")
    for sex in SEXES:
        if absent := set(range(50, 85, 5)) - set(rows["age_start"][rows["sex"] == sex]):
            problem = f"it has no {sex} coefficient with age_start {listed(sorted(absent))}"
            raise InputError(source, problem, "Give both sexes in each group from 50 to 80.")
    return Reading(rows, [read])
