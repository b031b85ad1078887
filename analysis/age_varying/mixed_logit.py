"""A logit with crossed random intercepts, fitted on cells by the Laplace approximation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.fitting.logit import fit_logit
from lifegap.analysis.fitting.newton import FitError, Likelihood, Maximum, maximise

_DIFFERENCE = 1e-6
_LARGE_SPREAD, _SMALL_SPREAD = 0.3, 0.03


@dataclass(frozen=True)
class MixedLogit:
    """A fit whose `estimates` are the coefficients, then each factor's random effects in turn.

    `covariance` is the covariance of `estimates` if the variances are known. `coefficient_errors`
    are standard errors that also allow for error in the variances.
    """

    estimates: Floats
    covariance: Floats
    coefficient_errors: Floats
    variances: Floats
    log_likelihood: float


class _Laplace:
    """The likelihood of (beta, theta), where eta = X beta + Z diag(theta) u and u ~ N(0, I).

    It is l(eta) - u'u / 2 - log det(I + A'WA) / 2 at the mode of u, with A = Z diag(theta). Being
    even in theta, it has an ordinary maximum where a variance is 0, so no bound is needed.
    """

    def __init__(
        self, x: Floats, factors: Sequence[Integers], cases: Floats, trials: Floats
    ) -> None:
        self.x, self.cases, self.trials = x, cases, trials
        blocks = [np.eye(codes.max() + 1)[codes] for codes in factors]
        self.z = np.hstack(blocks)
        self.factor_of = np.repeat(np.arange(len(blocks)), [block.shape[1] for block in blocks])
        self.modes = np.zeros(self.z.shape[1])

    def split(self, parameters: Floats) -> tuple[Floats, Floats]:
        """Return the coefficients, and the standard deviation of each level's effect."""
        width = self.x.shape[1]
        return parameters[:width], parameters[width:][self.factor_of]

    def _mode(self, offset: Floats, a: Floats) -> tuple[Floats, Floats, Likelihood]:
        def penalised(u: Floats) -> Likelihood:
            eta = offset + a @ u
            share = expit(eta)
            return Likelihood(
                float(self.cases @ eta - self.trials @ np.logaddexp(0, eta) - u @ u / 2),
                (self.cases - self.trials * share) @ a - u,
                (a.T * (self.trials * share * (1 - share))) @ a + np.eye(len(u)),
            )

        near = maximise(penalised, self.modes, ["a random effect"] * len(self.modes))
        # One more step, since the outer search takes differences of the gradient at this mode.
        self.modes = near.estimates + near.inverse_information @ penalised(near.estimates).gradient
        return self.modes, expit(offset + a @ self.modes), penalised(self.modes)

    def value_and_gradient(self, parameters: Floats) -> tuple[float, Floats]:
        beta, spreads = self.split(parameters)
        a = self.z * spreads
        u, share, at_mode = self._mode(self.x @ beta, a)
        weights = self.trials * share * (1 - share)
        residuals = self.cases - self.trials * share
        solved = a @ np.linalg.inv(at_mode.information)
        # The determinant moves with eta, which moves both directly and through the mode.
        pull = -(solved * a).sum(axis=1) * weights * (1 - 2 * share) / 2
        through_mode = pull @ solved
        by_eta = residuals + pull - weights * (a @ through_mode)
        by_level = (
            by_eta @ self.z * u + residuals @ self.z * through_mode - weights @ (self.z * solved)
        )
        value = at_mode.value - np.linalg.slogdet(at_mode.information).logabsdet / 2
        return value, np.concatenate([by_eta @ self.x, np.bincount(self.factor_of, by_level)])

    def __call__(self, parameters: Floats) -> Likelihood | None:
        try:
            value, gradient = self.value_and_gradient(parameters)
            moved = parameters + _DIFFERENCE * np.eye(len(parameters))
            hessian = np.array([self.value_and_gradient(one)[1] - gradient for one in moved])
        except FitError:
            return None
        return Likelihood(value, gradient, -(hessian + hessian.T) / (2 * _DIFFERENCE))

    def summary(self, fit: Maximum) -> MixedLogit:
        beta, spreads = self.split(fit.estimates)
        a = self.z * spreads
        u, share, _ = self._mode(self.x @ beta, a)
        both = np.hstack([self.x, a])
        prior = np.diag(np.concatenate([np.zeros(len(beta)), np.ones(len(u))]))
        information = (both.T * (self.trials * share * (1 - share))) @ both + prior
        scale = np.concatenate([np.ones(len(beta)), spreads])
        return MixedLogit(
            estimates=np.concatenate([beta, u]) * scale,
            covariance=np.asarray(np.linalg.inv(information) * np.outer(scale, scale), np.float64),
            coefficient_errors=np.sqrt(np.diag(fit.inverse_information))[: len(beta)],
            variances=fit.estimates[len(beta) :] ** 2,
            log_likelihood=fit.log_likelihood,
        )


def fit_mixed_logit(
    x: Floats, factors: Sequence[Integers], cases: Floats, trials: Floats, terms: Sequence[str]
) -> MixedLogit:
    """Return the fit of a logit with a random intercept for each level of each factor.

    Each factor gives every cell's level, counted from 0. `terms` names x, then the variances.
    Either of two factors may absorb a trend that they share, and the likelihood has a maximum for
    each case. So the search starts once with each factor dominant, and keeps the higher maximum.
    """
    plain, _ = fit_logit(x, cases, trials, np.ones(len(x)), terms[: x.shape[1]])
    likelihood = _Laplace(x, factors, cases, trials)
    found, failures = [], []
    for spreads in np.where(np.eye(len(factors)), _LARGE_SPREAD, _SMALL_SPREAD):
        try:
            found.append(maximise(likelihood, np.concatenate([plain.estimates, spreads]), terms))
        except FitError as failure:
            failures.append(failure)
    if not found:
        raise failures[0]
    return likelihood.summary(max(found, key=lambda fit: fit.log_likelihood))
