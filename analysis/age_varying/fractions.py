"""Attributable fractions (Masters and others 2013, equation 4), and errors by the delta method."""

from collections.abc import Callable, Sequence

import numpy as np

from lifegap.analysis.age_varying.prevalence import Prevalence
from lifegap.analysis.arrays import Floats

_STEP = 1e-6


def class_fractions(ratios: Floats, prevalence: Floats, class_shares: str) -> Floats:
    """pd (HR - 1) / HR for each class on the last axis, followed by their sum.

    The formula needs pd to be the class's share of `deaths`, p HR / (1 + sum p (HR - 1)). With
    `prevalence`, its share of the living stands there, as the paper can also be read.
    """
    shares = prevalence
    if class_shares == "deaths":
        shares = prevalence * ratios / (1 + (prevalence * (ratios - 1)).sum(-1, keepdims=True))
    fractions = shares * (ratios - 1) / ratios
    return np.concatenate([fractions, fractions.sum(-1, keepdims=True)], axis=-1)


def delta_method(
    function: Callable[[Floats], Floats], beta: Floats, covariance: Floats
) -> tuple[Floats, Floats]:
    """The value of `function` and its standard error. It takes many betas, one in each row."""
    steps = _STEP * np.eye(len(beta))
    gradient = (function(beta + steps) - function(beta - steps)) / (2 * _STEP)
    variance = np.einsum("i...,ij,j...->...", gradient, covariance, gradient, optimize=True)
    return function(beta[None])[0], np.sqrt(np.maximum(variance, 0))


def prevalence_errors(
    ratios: Floats, classes: Sequence[Prevalence], class_shares: str, weights: Floats
) -> Floats:
    """The error that fitted prevalence gives to `weights @ class_fractions(...)`.

    The classes are fitted apart, and their errors are taken as independent.
    """
    shares = np.column_stack([own.shares for own in classes])
    variances = []
    for own, step in zip(classes, _STEP * np.eye(len(classes)), strict=True):
        above, below = (class_fractions(ratios, shares + by, class_shares) for by in (step, -step))
        gradients = weights[..., None, :] * (above - below).T / (2 * _STEP)
        variances.append((gradients @ own.covariance * gradients).sum(axis=-1))
    errors: Floats = np.sqrt(np.maximum(np.sum(variances, axis=0), 0))
    return errors


def survey_ages(rule: str, ages: Floats) -> Floats:
    """The age at survey at which `rule`, such as fixed_60 or attained_minus_5, reads each age."""
    kind, _, years = rule.rpartition("_")
    return ages - int(years) if kind == "attained_minus" else np.full(len(ages), float(years))
