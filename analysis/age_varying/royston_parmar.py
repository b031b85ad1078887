"""Fitting Masters and others' (2013) equation 3, with delayed entry and a survey's design."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from lifegap.analysis.age_varying.classes import AGES, CLASS_LABELS, FIRST_AGE
from lifegap.analysis.age_varying.covariates import INTERCEPT, covariate_columns
from lifegap.analysis.age_varying.hazards import CENTRE_AGE, AgeEffects
from lifegap.analysis.arrays import Floats
from lifegap.analysis.fitting.newton import FitError, Likelihood, Maximum, maximise
from lifegap.analysis.fitting.sandwich import (
    Design,
    RowInformation,
    interval_covariance,
    outer_products,
    sandwich,
)

# Every age at which a result is read is among these.
_CHECKED_AGES = np.arange(AGES[0] + 0.5, AGES[-1] + 1.01, 0.125)
# The shapes of the Weibull curves to start from, by whether time starts at FIRST_AGE.
_SHAPES = {True: (2.0, 3.0, 1.0), False: (6.0, 4.0, 8.0)}


class _Survival:
    """The log likelihood sum(w (d log h(exit) - H(exit) + H(entry)))."""

    def __init__(self, people: pd.DataFrame, effects: AgeEffects, others: Floats) -> None:
        entry, exit_, survey_ages, weights = (
            people[name].to_numpy(np.float64)
            for name in ("entry_age", "exit_age", "survey_age", "survey_weight")
        )
        classes = people["bmi_class"].to_numpy(np.int64)
        self.weights = weights
        self.died = died = people["died"].to_numpy(bool)
        # Entry at the origin has H = 0 but no log time, so another age stands in and is masked out.
        self.is_delayed = entry > effects.origin
        entry = np.where(self.is_delayed, entry, CENTRE_AGE)
        self.at_entry = np.hstack([effects.columns(entry, classes, survey_ages), others])
        self.at_exit = np.hstack([effects.columns(exit_, classes, survey_ages), others])
        slopes = effects.columns(exit_[died], classes[died], survey_ages[died], is_slope=True)
        self.slopes = np.hstack([slopes, np.zeros_like(others[died])])
        self.times = exit_[died] - effects.origin

    def _parts(self, beta: Floats) -> tuple[Floats, Floats, Floats]:
        at_entry = self.is_delayed * np.exp(self.at_entry @ beta)
        return at_entry, np.exp(self.at_exit @ beta), self.slopes @ beta

    def __call__(self, beta: Floats) -> Likelihood | None:
        entry, exit_, slope = self._parts(beta)
        if (slope <= 0).any():
            return None
        w, w_dead = self.weights, self.weights[self.died]
        log_hazards = np.log(exit_[self.died] * slope / self.times)
        return Likelihood(
            float(w_dead @ log_hazards - w @ (exit_ - entry)),
            (w * (self.died - exit_)) @ self.at_exit
            + (w * entry) @ self.at_entry
            + (w_dead / slope) @ self.slopes,
            _gram(self.at_exit, w * exit_)
            - _gram(self.at_entry, w * entry)
            + _gram(self.slopes, w_dead / slope**2),
        )

    def weibull(self, shape: float, intercept: int) -> Floats:
        """Return the coefficients of one Weibull curve for all, which gives their total deaths."""
        beta = np.zeros(self.at_exit.shape[1])
        beta[0] = shape
        entry, exit_, _ = self._parts(beta)
        beta[intercept] = np.log(self.weights @ self.died / (self.weights @ (exit_ - entry)))
        return beta

    def scores(self, beta: Floats) -> Floats:
        entry, exit_, slope = self._parts(beta)
        scores: Floats = (self.died - exit_)[:, None] * self.at_exit
        scores += entry[:, None] * self.at_entry
        scores[self.died] += self.slopes / slope[:, None]
        scores *= self.weights[:, None]
        return scores

    def row_information(self, beta: Floats) -> RowInformation:
        entry, exit_, slope = self._parts(beta)
        of_entry = outer_products(self.at_entry, self.weights * entry)
        of_exit = outer_products(self.at_exit, self.weights * exit_)
        of_death = outer_products(self.slopes, self.weights[self.died] / slope**2)

        def times(vectors: Floats) -> Floats:
            products = of_exit(vectors) - of_entry(vectors)
            products[self.died] += of_death(vectors[self.died])
            return products

        return times


def _gram(x: Floats, weights: Floats) -> Floats:
    scaled = x * np.sqrt(weights)[:, None]
    return scaled.T @ scaled


def _first_maximum(likelihood: _Survival, shapes: Sequence[float], terms: list[str]) -> Maximum:
    """Return the first fit that converges. With delayed entry, the likelihood is not concave."""
    failures = []
    for shape in shapes:
        try:
            return maximise(likelihood, likelihood.weibull(shape, terms.index(INTERCEPT)), terms)
        except FitError as failure:
            failures.append(failure)
    problem = str(failures[0])
    raise FitError(problem if "converge" in problem else f"it does not converge, as {problem}")


def check_hazards(effects: AgeEffects, beta: Floats) -> None:
    """Raise FitError if a hazard is negative. The likelihood prevents that only at deaths."""
    slopes = effects.by_class(beta[None], _CHECKED_AGES, _CHECKED_AGES, is_slope=True)[0]
    for label, is_negative in zip(CLASS_LABELS, (slopes <= 0).T, strict=True):
        if is_negative.any():
            ages = _CHECKED_AGES[is_negative]
            first, last = np.floor(ages[0]), np.ceil(ages[-1])
            raise FitError(
                f"its hazard for {label} turns negative between ages {first:.0f} and {last:.0f}"
            )


def fit_royston_parmar(people: pd.DataFrame, effects: AgeEffects) -> dict[str, Any]:
    """Return the fit, or raise FitError unless it converges to positive hazards from 40 to 85."""
    deaths = np.bincount(people["bmi_class"], people["died"], len(CLASS_LABELS))
    if not deaths.all():
        raise FitError(f"it cannot converge, as nobody with {CLASS_LABELS[deaths.argmin()]} died")
    names, others = covariate_columns(people)
    terms = [*effects.terms, *names]
    likelihood = _Survival(people, effects, others)
    fit = _first_maximum(likelihood, _SHAPES[effects.origin == FIRST_AGE], terms)
    check_hazards(effects, fit.estimates)
    scores, design = likelihood.scores(fit.estimates), Design.of(people)
    covariance = sandwich(scores, fit.inverse_information, design)
    by_row = likelihood.row_information(fit.estimates)
    for_intervals = interval_covariance(scores, fit.inverse_information, by_row, design)
    return {
        "terms": terms,
        "estimates": fit.estimates,
        "standard_errors": np.sqrt(np.diag(covariance)),
        "covariance": covariance.ravel(),
        "interval_covariance": for_intervals.ravel(),
        "log_likelihood": fit.log_likelihood,
    }
