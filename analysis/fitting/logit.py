"""Weighted logistic regression on binomial rows."""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit

from lifegap.analysis.arrays import Floats
from lifegap.analysis.fitting.newton import Likelihood, Maximum, maximise


def fit_logit(
    x: Floats,
    successes: Floats,
    trials: Floats,
    weights: Floats,
    terms: Sequence[str],
    start: Floats | None = None,
) -> tuple[Maximum, Floats]:
    """Return the fit, and each row's weighted score for `sandwich`. `x` holds any intercept.

    The fit maximises sum(w (y eta - n log(1 + exp(eta)))), with eta = x beta, for y successes in n
    trials.
    """

    def evaluate(beta: Floats) -> Likelihood:
        eta = x @ beta
        share = expit(eta)
        return Likelihood(
            float(weights @ (successes * eta - trials * np.logaddexp(0, eta))),
            (weights * (successes - trials * share)) @ x,
            (x.T * (weights * trials * share * (1 - share))) @ x,
        )

    fit = maximise(evaluate, np.zeros(x.shape[1]) if start is None else start, terms)
    residuals = weights * (successes - trials * expit(x @ fit.estimates))
    return fit, x * residuals[:, None]
