"""Maximum likelihood by Newton's method, and draws from a fit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lifegap.analysis.arrays import Floats

_MAX_ITERATIONS = 100
_MAX_HALVINGS = 50
_CONVERGED = 1e-9
# A step may lower the likelihood by this share and still be accepted. With large counts, the
# likelihood's terms are far larger than their sum, so rounding alone can lower it this much.
_ROUNDING = 1e-10
# Information counts as zero below this share of its starting value, or of the largest eigenvalue.
_NO_INFORMATION = 1e-11
# Rounding turns an eigenvalue of 0 into about 1e-16, and differently on each processor. The square
# root of that would reach the draws, so an eigenvalue of correlations counts as 0 below this.
_NO_VARIANCE = 1e-12


class FitError(Exception):
    """A model has no estimate. The message is a clause that says why, for a note to quote."""


@dataclass(frozen=True)
class Likelihood:
    """A log likelihood, its gradient, and the negative of its Hessian."""

    value: float
    gradient: Floats
    information: Floats


@dataclass(frozen=True)
class Maximum:
    estimates: Floats
    log_likelihood: float
    inverse_information: Floats


Evaluate = Callable[[Floats], Likelihood | None]


def maximise(evaluate: Evaluate, start: Floats, terms: Sequence[str]) -> Maximum:
    """Return the maximum of a likelihood, by Newton's method with step halving.

    `evaluate` gives None outside the parameter space. Where the likelihood is not concave, the
    step uses the absolute eigenvalues of the information. Raises FitError, naming the terms at
    fault, unless the result is a finite and unique local maximum.
    """
    estimates = np.asarray(start, dtype=np.float64)
    now = _finite(evaluate, estimates)
    if now is None:
        raise FitError("its likelihood cannot be computed at the starting values")
    first_information = np.abs(np.diag(now.information))
    _fail_for(first_information == 0, terms, "the data hold no information on {}")
    for _ in range(_MAX_ITERATIONS):
        has_faded = np.abs(np.diag(now.information)) < _NO_INFORMATION * first_information
        _fail_for(has_faded, terms, "it does not converge, as the estimate of {} grows without end")
        inverse, is_concave = _absolute_inverse(now.information, terms)
        step = inverse @ now.gradient
        is_moving = np.abs(step) > _CONVERGED * (1 + np.abs(estimates))
        if not is_moving.any():
            if not is_concave:
                raise FitError("it does not converge to a maximum of the likelihood")
            return Maximum(estimates, now.value, inverse)
        estimates, now = _climb(evaluate, estimates, now, step)
    raise FitError(f"it does not converge in {_named(is_moving, terms)}")


def _finite(evaluate: Evaluate, estimates: Floats) -> Likelihood | None:
    with np.errstate(all="ignore"):
        found = evaluate(estimates)
    if found is None:
        return None
    parts = (found.value, found.gradient, found.information)
    return found if all(np.isfinite(part).all() for part in parts) else None


def _climb(
    evaluate: Evaluate, estimates: Floats, now: Likelihood, step: Floats
) -> tuple[Floats, Likelihood]:
    for _ in range(_MAX_HALVINGS):
        trial = _finite(evaluate, estimates + step)
        if trial is not None and trial.value >= now.value - _ROUNDING * abs(now.value):
            return estimates + step, trial
        step = step / 2
    raise FitError("it does not converge, as no step raises its likelihood")


def _absolute_inverse(information: Floats, terms: Sequence[str]) -> tuple[Floats, bool]:
    """Return the inverse with every eigenvalue made positive, and whether all were so already."""
    # On a unit diagonal, the test of rank does not depend on the units of the terms.
    scale = np.sqrt(np.abs(np.diag(information)))
    values, vectors = np.linalg.eigh(information / np.outer(scale, scale))
    is_null = np.abs(values) < _NO_INFORMATION * np.abs(values).max()
    is_involved = (np.abs(vectors[:, is_null]) > 1e-3).any(axis=1)
    _fail_for(is_involved, terms, "the data cannot tell apart the effects of {}")
    inverse = (vectors / np.abs(values)) @ vectors.T / np.outer(scale, scale)
    return inverse, bool(values.min() > 0)


def _named(is_at_fault: np.ndarray, terms: Sequence[str]) -> str:
    return ", ".join(term for term, is_so in zip(terms, is_at_fault, strict=True) if is_so)


def _fail_for(is_at_fault: np.ndarray, terms: Sequence[str], message: str) -> None:
    if is_at_fault.any():
        raise FitError(message.format(_named(is_at_fault, terms)))


def covariance_of(fit: Any, column: str = "covariance") -> Floats:
    """Return a covariance matrix of a fit, which a table of fits stores as one flat list."""
    return np.reshape(getattr(fit, column), (len(fit.terms), len(fit.terms)))


def root_of(covariance: Floats) -> Floats:
    """Return a matrix R with R'R = `covariance`, which may be singular.

    Rows of standard normals times R have that covariance. R is made from the symmetric root of the
    correlations, which is unique, so draws do not depend on the signs of the eigenvectors.
    """
    errors = np.sqrt(np.clip(np.diag(covariance), 0, None))
    scale = np.where(errors > 0, errors, 1.0)
    values, vectors = np.linalg.eigh(covariance / np.outer(scale, scale))
    values = np.where(values > _NO_VARIANCE, values, 0)
    return np.asarray((vectors * np.sqrt(values)) @ vectors.T * errors)


def normal_draws(
    rng: np.random.Generator, estimates: Floats, covariance: Floats, draws: int
) -> Floats:
    """Return the estimates, then `draws` rows from a normal with that mean and covariance."""
    noise = rng.standard_normal((draws, len(estimates))) @ root_of(covariance)
    return np.vstack([estimates, estimates + noise])
