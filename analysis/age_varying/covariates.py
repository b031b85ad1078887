"""The covariates of the survival models, as columns."""

import numpy as np
import pandas as pd

from lifegap.analysis.age_varying.hazards import centred
from lifegap.analysis.arrays import Floats

INTERCEPT = "(Intercept)"
# Each factor's column, the prefix of its terms, and its reference level.
_FACTORS = {
    "pooled_birth_cohort": ("cohort", "1940"),
    "education": ("education", "below_high_school"),
    "marital_status": ("marital", "married"),
    "income": ("income", "below_1"),
    "region": ("region", "northeast"),
}


def _factors(people: pd.DataFrame) -> dict[str, tuple[str, str]]:
    return {column: factor for column, factor in _FACTORS.items() if people[column].notna().any()}


def without_deathless_levels(people: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """Drop each covariate's levels in which nobody died; return who is left, and those terms.

    Such a level's coefficient is minus infinity, at which its people add nothing to the
    likelihood. Leaving them out gives the other coefficients their values in that limit.
    """
    if not people["died"].any():
        return people, []
    terms, is_kept = [], np.ones(len(people), bool)
    for column, (prefix, _) in _factors(people).items():
        has_deaths = people[column].isin(people.loc[people["died"], column].unique())
        terms += [f"{prefix}_{level}" for level in sorted(people.loc[~has_deaths, column].unique())]
        is_kept &= has_deaths.to_numpy()
    return people[is_kept], terms


def covariate_columns(people: pd.DataFrame) -> tuple[list[str], Floats]:
    """Return the names and columns of the intercept, age at survey, and each factor's levels.

    The reference level has no column. If nobody is in the usual reference, the first level serves.
    """
    terms = [INTERCEPT, "survey_age"]
    columns = [np.ones(len(people)), centred(people["survey_age"].to_numpy(np.float64))]
    for column, (prefix, reference) in _factors(people).items():
        codes, found = pd.factorize(people[column], sort=True)
        levels = [str(level) for level in found]
        for code, level in enumerate(levels):
            if level != (reference if reference in levels else levels[0]):
                terms.append(f"{prefix}_{level}")
                columns.append(codes == code)
    return terms, np.column_stack(columns)
