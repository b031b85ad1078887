"""The sampling error of published BMI shares, from their intervals or their sample size."""

import numpy as np
from scipy.special import logit

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.bootstrap.randomness import Z_95


def effective_sample_sizes(shares: Floats, lower: Floats, upper: Floats) -> Floats:
    """Return n = p (1 - p) / se^2 for each share p, or NaN where its interval gives no se.

    Limits are read as logit limits, so se = p (1 - p) (logit upper - logit lower) / (2 * 1.96).
    Limits that touch 0 or 1 are read as symmetric, so se = (upper - lower) / (2 * 1.96).
    """
    variance = shares * (1 - shares)
    with np.errstate(divide="ignore", invalid="ignore"):
        width = np.where(
            (lower > 0) & (upper < 1), (logit(upper) - logit(lower)) * variance, upper - lower
        )
        sizes = variance / (width / (2 * Z_95)) ** 2
    return np.where(np.isfinite(sizes) & (sizes > 0), sizes, np.nan)


def class_share_draws(
    rng: np.random.Generator,
    at_least: Floats,
    sample_sizes: Floats,
    draws: int,
    ranks: Integers | None = None,
) -> Floats:
    """Return the shares of the classes that some BMI cuts make: the estimate, then `draws` rows.

    `at_least` is the published share p[k] at or above each cut k. Its draw is S[k] = S[k-1] B[k],
    where the B are independent beta variables, so no class is ever negative. This is the
    generalised Dirichlet distribution of Connor and Mosimann (1969). The moments

        E B[k] = p[k] / p[k-1]
        E B[k]^2 = (p[k]^2 + p[k] (1 - p[k]) / n[k]) / E S[k-1]^2

    give S[k] the mean p[k] and the variance p[k] (1 - p[k]) / n[k], as far as a beta variable can.
    With one sample size n for all cuts, this is a Dirichlet distribution. A size of NaN adds no
    error. Calls that share `ranks` (cuts x draws) put their draws in the same order, so their
    errors are fully correlated.
    """
    above = np.ones((draws + 1, len(at_least) + 2))
    above[:, -1] = 0.0
    mean, second_moment = 1.0, 1.0
    for cut, (share, size) in enumerate(zip(at_least, sample_sizes, strict=True), start=1):
        ratio = min(share / mean, 1.0) if mean > 0 else 0.0
        steps = np.full(draws + 1, ratio)
        variance = 0.0
        if 0 < ratio < 1 and np.isfinite(size):
            wanted = (share**2 + share * (1 - share) / size) / second_moment - ratio**2
            variance = float(np.clip(wanted, 0.0, 0.99 * ratio * (1 - ratio)))
        if variance > 0:
            concentration = ratio * (1 - ratio) / variance - 1
            steps[1:] = rng.beta(ratio * concentration, (1 - ratio) * concentration, draws)
        if ranks is not None:
            steps[1:] = np.sort(steps[1:])[ranks[cut - 1]]
        above[:, cut] = above[:, cut - 1] * steps
        mean, second_moment = share, second_moment * (ratio**2 + variance)
    return above[:, :-1] - above[:, 1:]
