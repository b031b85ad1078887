"""Prevalence, hazard ratios and fractions from the fits, flagged where the data are too thin."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from lifegap.analysis.age_varying.classes import AGES, CLASSES, birth_cohort
from lifegap.analysis.age_varying.fractions import (
    class_fractions,
    delta_method,
    prevalence_errors,
    survey_ages,
)
from lifegap.analysis.age_varying.hazards import MODELS, AgeEffects
from lifegap.analysis.age_varying.prevalence import BOUNDS, OUTCOMES, Prevalence, fitted_prevalence
from lifegap.analysis.age_varying.support import Mask, Support
from lifegap.analysis.arrays import Floats, Integers, Rows, table_of
from lifegap.analysis.fitting.newton import covariance_of

_COMPARED_RULES = ("fixed_25", "fixed_40", "fixed_60", "attained_minus_5")
_CLASS_BOUNDS = list(CLASSES.values())
_WITH_TOTAL = [*_CLASS_BOUNDS, (None, None)]
# A total is doubtful if more than this share of the standard deaths is at doubtful ages.
_DOUBTFUL_SHARE = 0.25

_DOUBTS = ("is_unfollowed", "has_few_deaths", "is_unsurveyed")


def _estimate_columns(bounds: Sequence[tuple[float | None, float | None]], **columns: Any) -> Rows:
    """Return columns from values that broadcast to the estimates, whose last axis is `bounds`."""
    shape = np.shape(columns["estimate"])
    lower, upper = np.array(bounds, object).T
    given = dict.fromkeys(_DOUBTS, False) | columns | {"bmi_from": lower, "bmi_below": upper}
    nulls = dict.fromkeys(("survey_age", "age", "birth_cohort", "prevalence_error"))
    return nulls | {name: np.broadcast_to(values, shape).ravel() for name, values in given.items()}


def _mid_year(ages: Integers) -> Floats:
    return np.asarray(ages + 0.5, np.float64)


class _Reading:
    """A survival model, evaluated at the ages at survey that a `rule` such as fixed_60 gives.

    The study's own rule is the default.
    """

    def __init__(self, group: Any, fit: Any, support: Support, rule: str | None = None) -> None:
        self._group, self._support = group, support
        self._effects = AgeEffects.of(group, fit.model)
        self._rule = rule or group.survey_age
        name = self._rule if self._effects.has_interaction else "any"
        self._names = {"group_id": group.group_id, "model": fit.model, "survey_age": name}
        count = len(self._effects.terms)
        self._beta = np.asarray(fit.estimates)[:count]
        self._covariance = covariance_of(fit)[:count, :count]
        self._interval_covariance = covariance_of(fit, "interval_covariance")[:count, :count]

    def _ratios(self, betas: Floats, ages: Floats) -> Floats:
        return self._effects.hazard_ratios(betas, ages, survey_ages(self._rule, ages))

    def _estimate(self, quantity: str, function: Callable[[Floats], Floats]) -> Rows:
        value, error = delta_method(function, self._beta, self._covariance)
        _, interval_error = delta_method(function, self._beta, self._interval_covariance)
        errors = {"standard_error": error, "interval_error": interval_error}
        return self._names | errors | {"quantity": quantity, "estimate": value}

    def _doubts(self, ages: Floats) -> dict[str, Mask]:
        is_unfollowed = self._support.is_unfollowed(ages, survey_ages(self._rule, ages))
        return {
            "is_unfollowed": is_unfollowed[:, None] & self._effects.has_interaction,
            "has_few_deaths": self._support.has_few_deaths(ages),
        }

    def _fraction_doubts(self, ages: Integers, cohorts: Integers) -> dict[str, Mask]:
        doubts = self._doubts(_mid_year(ages))
        is_few = doubts["has_few_deaths"]
        return doubts | {
            "has_few_deaths": np.column_stack([is_few, is_few.any(axis=1)]),
            "is_unsurveyed": self._support.is_unsurveyed(ages, cohorts)[:, None],
        }

    def hazard_ratios(self) -> Rows:
        ages = AGES[1:].astype(np.float64)  # time may start at 40, where no ratio is defined
        found = self._estimate("hazard_ratio", lambda betas: self._ratios(betas, ages))
        return _estimate_columns(_CLASS_BOUNDS, age=AGES[1:, None], **found, **self._doubts(ages))

    def _fractions(
        self, quantity: str, ages: Integers, classes: list[Prevalence], weights: Floats
    ) -> Rows:
        """Return sums of the fractions at `ages`, weighted by the last axis of `weights`."""
        middles = _mid_year(ages)
        shares, kind = (
            np.column_stack([bmi_class.shares for bmi_class in classes]),
            self._group.class_shares,
        )
        found = self._estimate(
            quantity,
            lambda b: np.matmul(weights, class_fractions(self._ratios(b, middles), shares, kind)),
        )
        ratios = self._ratios(self._beta[None], middles)[0]
        return found | {"prevalence_error": prevalence_errors(ratios, classes, kind, weights)}

    def fractions_by_age(
        self, ages: Integers, cohorts: Integers, classes: list[Prevalence]
    ) -> Rows:
        found = self._fractions("fraction_by_age", ages, classes, np.eye(len(ages)))
        keys = {"age": ages[:, None], "birth_cohort": cohorts[:, None]}
        return _estimate_columns(
            _WITH_TOTAL, **keys, **found, **self._fraction_doubts(ages, cohorts)
        )

    def totals(self, cohorts: Integers, classes: list[Prevalence], deaths: Floats) -> Rows:
        weights = deaths / deaths.sum()
        found = self._fractions("fraction", AGES, classes, weights)
        doubts = self._fraction_doubts(AGES, cohorts).items()
        return _estimate_columns(
            _WITH_TOTAL, **found, **{n: weights @ d > _DOUBTFUL_SHARE for n, d in doubts}
        )


def _prevalence(group: Any, fit: Any, support: Support) -> Rows:
    ages, cohorts = support.ages_and_cohorts()
    found = fitted_prevalence(fit, ages, cohorts)
    return _estimate_columns(
        [BOUNDS[OUTCOMES[fit.model]]],
        group_id=group.group_id,
        quantity="prevalence",
        model=fit.model,
        age=ages,
        birth_cohort=cohorts,
        estimate=found.shares,
        standard_error=found.errors,
        interval_error=found.errors,
        is_unsurveyed=support.is_unsurveyed(ages, cohorts),
    )


def _fraction_parts(
    group: Any, fit: Any, class_fits: list[Any], support: Support
) -> Iterator[Rows]:
    def classes(ages: Integers, cohorts: Integers) -> list[Prevalence]:
        return [fitted_prevalence(class_fit, ages, cohorts) for class_fit in class_fits]

    def is_sound(ages: Integers, cohorts: Integers) -> Mask:
        """Return whether the classes' shares add up to less than 1.

        Each class is fitted separately, so their sum can exceed 1 far from the data.
        """
        return np.asarray(sum(fitted.shares for fitted in classes(ages, cohorts)) < 1)

    chosen = _Reading(group, fit, support)
    ages, cohorts = support.ages_and_cohorts()
    is_kept = is_sound(ages, cohorts)
    ages, cohorts = ages[is_kept], cohorts[is_kept]
    yield chosen.fractions_by_age(ages, cohorts, classes(ages, cohorts))
    cohorts = birth_cohort(group.standard_year - AGES)
    if group.has_standard_deaths and is_sound(AGES, cohorts).all():
        rules = [group.survey_age, *_COMPARED_RULES] if fit.model == "interaction" else [None]
        for rule in dict.fromkeys(rules):
            reading = _Reading(group, fit, support, rule)
            yield reading.totals(cohorts, classes(AGES, cohorts), np.asarray(group.standard_deaths))


def _group_parts(group: Any, fits: dict[str, Any], support: Support) -> Iterator[Rows]:
    yield from (_prevalence(group, fits[model], support) for model in OUTCOMES if model in fits)
    class_fits = [fits[model] for name in CLASSES if (model := f"hapc_{name}") in fits]
    for fit in (fits[model] for model in MODELS if model in fits):
        yield _Reading(group, fit, support).hazard_ratios()
        if len(class_fits) == len(CLASSES):
            yield from _fraction_parts(group, fit, class_fits, support)


@table_of(
    "group_id bigint, quantity text, model text, survey_age text, age int, birth_cohort int, "
    "bmi_from double, bmi_below double, estimate double, standard_error double, "
    "interval_error double, prevalence_error double, is_unfollowed bool, has_few_deaths bool, "
    "is_unsurveyed bool"
)
def estimates(
    groups: pd.DataFrame, fits: pd.DataFrame, cells: pd.DataFrame, deaths: pd.DataFrame
) -> Iterator[Rows]:
    group: Any
    for group in groups.itertuples():
        group_fits, group_cells, group_deaths = (
            table[table["group_id"] == group.group_id] for table in (fits, cells, deaths)
        )
        succeeded = group_fits[group_fits["failure"].isna()]
        fitted = {str(fit.model): fit for fit in succeeded.itertuples()}
        yield from _group_parts(group, fitted, Support(group, group_cells, group_deaths))
