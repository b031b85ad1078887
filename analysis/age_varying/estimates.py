"""Prevalence, hazard ratios and fractions from the fits, with what the data cannot support."""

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
# A total takes on a doubt when this share of the standard deaths is at ages that have it.
_DOUBTFUL_SHARE = 0.25

_DOUBTS = ("is_unfollowed", "has_few_deaths", "is_unsurveyed")


def _rows(bounds: Sequence[tuple[float | None, float | None]], **columns: Any) -> Rows:
    """Columns from values that broadcast to a row per place and a column per pair of bounds."""
    shape = np.shape(columns["estimate"])
    lower, upper = np.array(bounds, object).T
    given = dict.fromkeys(_DOUBTS, False) | columns | {"bmi_from": lower, "bmi_below": upper}
    nulls = dict.fromkeys(("survey_age", "age", "birth_cohort", "prevalence_error"))
    return nulls | {name: np.broadcast_to(own, shape).ravel() for name, own in given.items()}


def _mid_year(ages: Integers) -> Floats:
    return np.asarray(ages + 0.5, np.float64)


class _Reading:
    """A survival model read at one rule's ages at survey: the study's, unless another is given."""

    def __init__(self, group: Any, fit: Any, support: Support, rule: str | None = None) -> None:
        self._group, self._support = group, support
        self._effects = AgeEffects.of(group, fit.model)
        self._rule = rule or group.survey_age
        name = self._rule if self._effects.has_interaction else "any"
        self._names = {"group_id": group.group_id, "model": fit.model, "survey_age": name}
        own = len(self._effects.terms)
        self._beta = np.asarray(fit.estimates)[:own]
        self._covariance = covariance_of(fit)[:own, :own]

    def _ratios(self, betas: Floats, ages: Floats) -> Floats:
        return self._effects.hazard_ratios(betas, ages, survey_ages(self._rule, ages))

    def _estimate(self, quantity: str, function: Callable[[Floats], Floats]) -> Rows:
        value, error = delta_method(function, self._beta, self._covariance)
        return self._names | {"quantity": quantity, "estimate": value, "standard_error": error}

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
        return _rows(_CLASS_BOUNDS, age=AGES[1:, None], **found, **self._doubts(ages))

    def _fractions(
        self, quantity: str, ages: Integers, classes: list[Prevalence], weights: Floats
    ) -> Rows:
        """Sums of the fractions at the ages, with `weights` on the last axis."""
        middles = _mid_year(ages)
        shares, kind = np.column_stack([own.shares for own in classes]), self._group.class_shares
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
        places = {"age": ages[:, None], "birth_cohort": cohorts[:, None]}
        return _rows(_WITH_TOTAL, **places, **found, **self._fraction_doubts(ages, cohorts))

    def totals(self, cohorts: Integers, classes: list[Prevalence], deaths: Floats) -> Rows:
        weights = deaths / deaths.sum()
        found = self._fractions("fraction", AGES, classes, weights)
        doubts = self._fraction_doubts(AGES, cohorts).items()
        return _rows(_WITH_TOTAL, **found, **{n: weights @ d > _DOUBTFUL_SHARE for n, d in doubts})


def _prevalence(group: Any, fit: Any, support: Support) -> Rows:
    ages, cohorts = support.ages_and_cohorts()
    found = fitted_prevalence(fit, ages, cohorts)
    return _rows(
        [BOUNDS[OUTCOMES[fit.model]]],
        group_id=group.group_id,
        quantity="prevalence",
        model=fit.model,
        age=ages,
        birth_cohort=cohorts,
        estimate=found.shares,
        standard_error=found.errors,
        is_unsurveyed=support.is_unsurveyed(ages, cohorts),
    )


def _fraction_parts(
    group: Any, fit: Any, class_fits: list[Any], support: Support
) -> Iterator[Rows]:
    def classes(ages: Integers, cohorts: Integers) -> list[Prevalence]:
        return [fitted_prevalence(own, ages, cohorts) for own in class_fits]

    def is_sound(ages: Integers, cohorts: Integers) -> Mask:
        """The classes are fitted one by one, so far from the data they can add up to over 1."""
        return np.asarray(sum(own.shares for own in classes(ages, cohorts)) < 1)

    chosen = _Reading(group, fit, support)
    places = support.ages_and_cohorts()
    ages, cohorts = (own[is_sound(*places)] for own in places)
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
    "prevalence_error double, is_unfollowed bool, has_few_deaths bool, is_unsurveyed bool"
)
def estimates(
    groups: pd.DataFrame, fits: pd.DataFrame, cells: pd.DataFrame, deaths: pd.DataFrame
) -> Iterator[Rows]:
    group: Any
    for group in groups.itertuples():
        own_fits, own_cells, own_deaths = (
            rows[rows["group_id"] == group.group_id] for rows in (fits, cells, deaths)
        )
        fitted = {str(fit.model): fit for fit in own_fits[own_fits["failure"].isna()].itertuples()}
        yield from _group_parts(group, fitted, Support(group, own_cells, own_deaths))
