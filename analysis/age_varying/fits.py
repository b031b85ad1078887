"""Fitting the age-varying models for each race and sex, and recording why any fit failed."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import pyarrow as pa

from lifegap.analysis.age_varying.covariates import without_deathless_levels
from lifegap.analysis.age_varying.hazards import MODELS, AgeEffects
from lifegap.analysis.age_varying.prevalence import OUTCOMES, fit_prevalence
from lifegap.analysis.age_varying.royston_parmar import fit_royston_parmar
from lifegap.analysis.arrays import schema
from lifegap.analysis.fitting.newton import FitError

_SCHEMA = schema(
    "group_id bigint, model text, respondents bigint, deaths bigint, failure text, "
    "deathless_terms text[], log_likelihood double, period_variance double, "
    "cohort_variance double, terms text[], estimates double[], standard_errors double[], "
    "covariance double[], interval_covariance double[]"
)


def _attempt(fit: Callable[[], dict[str, Any]], respondents: int) -> dict[str, Any]:
    try:
        if not respondents:
            raise FitError("nobody is left to fit it on")
        return {"respondents": respondents, **fit()}
    except FitError as error:
        return {"respondents": respondents, "failure": str(error)}


def fit_all(
    groups: pd.DataFrame, cells: pd.DataFrame, people_of: Callable[[int], pd.DataFrame]
) -> pa.Table:
    """Return a row per group and model. `people_of` reads one group at a time, to save memory."""
    fits: list[dict[str, Any]] = []
    group: Any
    for group in groups.itertuples():
        group_cells = cells[cells["group_id"] == group.group_id].sort_values(["age", "survey_year"])
        respondents = int(group_cells["respondents"].sum())
        for model, outcome in OUTCOMES.items():
            fit = _attempt(partial(fit_prevalence, group_cells, outcome), respondents)
            fits.append({"group_id": group.group_id, "model": model, **fit})
        everyone = people_of(group.group_id)
        everyone["survey_weight"] /= everyone["survey_weight"].mean()
        people, deathless = without_deathless_levels(everyone)
        facts = {"deaths": int(people["died"].sum()), "deathless_terms": deathless}
        for model in MODELS:
            effects = AgeEffects.of(group, model)
            fit = _attempt(partial(fit_royston_parmar, people, effects), len(everyone))
            fits.append({"group_id": group.group_id, "model": model, **facts, **fit})
    return pa.Table.from_pylist(fits, _SCHEMA)
