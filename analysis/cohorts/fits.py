"""Every fit of a study's cohorts as a table, and the hazard ratios of its Cox models."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Integers, Rows, schema, table_of
from lifegap.analysis.bootstrap.risks import limits_of
from lifegap.analysis.cohorts import models
from lifegap.analysis.cohorts.categories import ALLISON_CUTS, ALLISON_REFERENCE, ALLISON_TERMS
from lifegap.analysis.cohorts.models import Fit
from lifegap.analysis.fitting.newton import FitError, covariance_of

_FITS = schema(
    "cohort_id text, model text, sample text, is_main_sample bool, is_reliable bool, "
    "respondents bigint, deaths bigint, person_months double, failure text, caveats text[], "
    "terms text[], estimates double[], covariance double[], interval_covariance double[], "
    "time_correlations double[], time_p_values double[]"
)
# A variance below this is only rounding error, from scores that sum to zero.
_NO_VARIANCE = 1e-18
# The usual rule for the deaths that a term needs before its standard error can be trusted.
_DEATHS_PER_TERM = 10
# NCHS's limit for a design's degrees of freedom.
_FEWEST_DEGREES = 8


def people_in(sample: Any, people: pd.DataFrame, sample_members: pd.DataFrame) -> pd.DataFrame:
    """Return the people of a `sample`, which has a cohort_id, a model and a sample."""
    keys = ("cohort_id", "model", "sample")
    is_in_sample = np.all([sample_members[key] == getattr(sample, key) for key in keys], axis=0)
    members = sample_members.loc[is_in_sample, ["member_id", "is_event"]]
    sampled = people.merge(members, on="member_id").sort_values("member_id")
    return sampled.assign(died=sampled.pop("is_event"))


def _doubts(terms: int, deaths: int, people: pd.DataFrame) -> list[str]:
    doubts = []
    if deaths < _DEATHS_PER_TERM * terms:
        doubts.append(f"there are only {deaths} deaths for {terms} terms")
    if (degrees := people["psu_id"].nunique() - people["stratum_id"].nunique()) < _FEWEST_DEGREES:
        doubts.append(f"the design has only {degrees} degrees of freedom")
    return [f"{doubt}, so intervals may be too narrow" for doubt in doubts]


def _attempt(fitter: Callable[[], Fit], deaths: int, people: pd.DataFrame) -> Rows:
    try:
        fit = fitter()
    except FitError as error:
        return {"failure": str(error)}
    if np.diag(fit.covariance).min() < _NO_VARIANCE:
        return {"failure": "its design has too few PSUs to give a standard error"}
    doubts = _doubts(len(fit.terms), deaths, people)
    return vars(fit) | {
        "covariance": fit.covariance.ravel(),
        "interval_covariance": fit.interval_covariance.ravel(),
        "is_reliable": not doubts,
        "caveats": fit.caveats + doubts,
    }


def _bmi_categories(people: pd.DataFrame) -> Integers:
    return np.asarray(np.searchsorted(ALLISON_CUTS, people["bmi"], side="right"))


def _withheld(sample: Any, people: pd.DataFrame) -> Rows | None:
    """Return a failure if a fit, or a Cox model's BMI category, is under `smallest_cell`."""
    sizes = np.bincount(_bmi_categories(people)) if sample.model == "cox" else [len(people)]
    if any(0 < size < sample.smallest_cell for size in sizes):
        problem = f"a figure would rest on fewer than {sample.smallest_cell} people (smallest_cell)"
        return {"failure": problem}
    return None


def _sample_fits(sample: Any, people: pd.DataFrame, years: pd.DataFrame) -> Iterator[Rows]:
    fitters: dict[str, Callable[[], Fit]]
    if sample.model == "discrete_hazard":
        years = years[(years["cohort_id"] == sample.cohort_id) & (years["sample"] == sample.sample)]
        used = ["member_id", "stratum_id", "psu_id", "stratum_psus", "single_psu", "survey_weight"]
        used += ["sex", "bmi", "bmi_at_25", "race", "education", "smoking"]
        at_risk = years.merge(people[used], on="member_id").sort_values(
            ["member_id", "attained_age"]
        )
        names = ("B1", "B2", "B3") if sample.has_bmi_at_25 else ("B3",)
        fitters = {name: partial(models.discrete_hazard, at_risk, name) for name in names}
        months = at_risk["months_at_risk"].sum()
    else:
        at_risk, months = people, (people["follow_up_months"] - people["entry_months"]).sum()
        cox = partial(models.allison_cox, ties=sample.ties)
        fitters = {
            sample.model: partial(cox if sample.model == "cox" else models.fontaine_cox, people)
        }
    deaths = int(at_risk["died"].sum())
    for model, fitter in fitters.items():
        yield (_withheld(sample, people) or _attempt(fitter, deaths, people)) | {
            "cohort_id": sample.cohort_id,
            "model": model,
            "sample": sample.sample,
            "is_main_sample": sample.is_main_sample,
            "respondents": len(people),
            "deaths": deaths,
            "person_months": float(months),
        }


def cohort_fits(
    samples: pd.DataFrame,
    cohorts: pd.DataFrame,
    people: pd.DataFrame,
    sample_members: pd.DataFrame,
    person_years: pd.DataFrame,
) -> pa.Table:
    """Return a row per cohort, model and sample. A model without an estimate has a `failure`."""
    fits = [
        fit
        for sample in samples.merge(cohorts, on="cohort_id").itertuples()
        for fit in _sample_fits(sample, people_in(sample, people, sample_members), person_years)
    ]
    return pa.Table.from_pylist(fits, _FITS)


def _categories(fit: Any, people: pd.DataFrame) -> Rows:
    names = np.array(ALLISON_TERMS)
    picks = np.equal.outer(names, np.array(fit.terms, str)) * 1.0
    logs = picks @ fit.estimates
    covariance = picks @ covariance_of(fit, "interval_covariance") @ picks.T
    is_reference = names == ALLISON_REFERENCE
    ratios = np.where(picks.any(axis=1) | is_reference, np.exp(logs), np.nan)
    lower, upper = limits_of(logs, covariance)
    category_of_row = _bmi_categories(people)
    deaths = np.bincount(category_of_row[people["died"].to_numpy(bool)], minlength=len(names))
    has_deaths = np.minimum(deaths, deaths[is_reference]) >= _DEATHS_PER_TERM
    return {
        "cohort_id": fit.cohort_id,
        "sample": fit.sample,
        "bmi_from": [None, *ALLISON_CUTS],
        "bmi_below": [*ALLISON_CUTS, None],
        "respondents": np.bincount(category_of_row, minlength=len(names)),
        "deaths": deaths,
        "is_reference": is_reference,
        "is_reliable": has_deaths & bool(fit.is_reliable),
        "hazard_ratio": pd.Series(ratios),
        "lower_95": pd.Series(lower),
        "upper_95": pd.Series(upper),
        "log_covariances": covariance.tolist(),
    }


@table_of(
    "cohort_id text, sample text, bmi_from double, bmi_below double, respondents bigint, "
    "deaths bigint, is_reference bool, is_reliable bool, hazard_ratio double, lower_95 double, "
    "upper_95 double, log_covariances double[]"
)
def hazard_ratios(
    fits: pd.DataFrame, people: pd.DataFrame, sample_members: pd.DataFrame
) -> Iterator[Rows]:
    """Yield a row per fitted Cox model and BMI category. A category without deaths has no ratio."""
    fitted = fits[(fits["model"] == "cox") & fits["failure"].isna()].itertuples()
    return (_categories(fit, people_in(fit, people, sample_members)) for fit in fitted)
