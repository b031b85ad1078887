"""Attributable fractions (Masters and others 2013, equation 4), and errors by the delta method."""

from collections.abc import Callable, Sequence

import numpy as np

from lifegap.analysis.age_varying.prevalence import Prevalence
from lifegap.analysis.arrays import Floats

_STEP = 1e-6


def class_fractions(ratios: Floats, prevalence: Floats, class_shares: str) -> Floats:
    """Return pd (HR - 1) / HR for each class on the last axis, followed by their sum.

    The formula needs pd to be the class's share of deaths, p HR / (1 + sum(p (HR - 1))), where p is
    its prevalence. With `class_shares` = "prevalence", pd is p itself, which is another way to read
    the paper.
    """
    shares = prevalence
    if class_shares == "deaths":
        shares = prevalence * ratios / (1 + (prevalence * (ratios - 1)).sum(-1, keepdims=True))
    fractions = shares * (ratios - 1) / ratios
    return np.concatenate([fractions, fractions.sum(-1, keepdims=True)], axis=-1)


def delta_method(
    function: Callable[[Floats], Floats], beta: Floats, covariance: Floats
) -> tuple[Floats, Floats]:
    """Return the value of `function` at `beta`, and its standard error sqrt(g' V g).

    The gradient g is by central differences. `function` takes many betas, one in each row.
    """
    steps = _STEP * np.eye(len(beta))
    gradient = (function(beta + steps) - function(beta - steps)) / (2 * _STEP)
    variance = np.einsum("i...,ij,j...->...", gradient, covariance, gradient, optimize=True)
    return function(beta[None])[0], np.sqrt(np.maximum(variance, 0))


def prevalence_errors(
    ratios: Floats, classes: Sequence[Prevalence], class_shares: str, weights: Floats
) -> Floats:
    """Return the standard error that fitted prevalence gives to `weights @ class_fractions(...)`.

    The classes are fitted separately, and their errors are taken as independent.
    """
    shares = np.column_stack([bmi_class.shares for bmi_class in classes])
    variances = []
    for bmi_class, step in zip(classes, _STEP * np.eye(len(classes)), strict=True):
        above, below = (class_fractions(ratios, shares + by, class_shares) for by in (step, -step))
        gradients = weights[..., None, :] * (above - below).T / (2 * _STEP)
        variances.append((gradients @ bmi_class.covariance * gradients).sum(axis=-1))
    errors: Floats = np.sqrt(np.maximum(np.sum(variances, axis=0), 0))
    return errors


def survey_ages(rule: str, ages: Floats) -> Floats:
    """Return the age at survey for each age, by a `rule` such as fixed_60 or attained_minus_5."""
    kind, _, years = rule.rpartition("_")
    return ages - int(years) if kind == "attained_minus" else np.full(len(ages), float(years))
