"""The reference hazard at which a mixture of risks gives a known probability of death."""

import numpy as np

from lifegap.analysis.arrays import Floats

_MAX_ITERATIONS = 500
_CONVERGED = 1e-11


def reference_hazard(shares: Floats, ratios: Floats, probability: Floats | float) -> Floats:
    """Return the hazard at which sum(share * (1 - exp(-hazard * ratio))) is `probability`.

    Allison et al. (1999), Appendix, and Fontaine et al. (2003). The last axis is the category,
    over which shares sum to 1; leading axes broadcast. The sum is concave in the hazard, so
    Newton's method rises to the root from below.
    """
    shares, ratios = np.broadcast_arrays(shares, ratios)
    shape, width = ratios.shape[:-1], ratios.shape[-1]
    shares, ratios = shares.reshape(-1, width), ratios.reshape(-1, width)
    wanted = np.broadcast_to(probability, shape).ravel()
    hazards = -np.log1p(-wanted) / (shares * ratios).sum(axis=1)
    open_ = np.arange(len(hazards))
    for _ in range(_MAX_ITERATIONS):
        dying = -np.expm1(-hazards[open_, None] * ratios)
        shortfall = wanted[open_] - (shares * dying).sum(axis=1)
        hazards[open_] += shortfall / (shares * ratios * (1 - dying)).sum(axis=1)
        is_open = np.abs(shortfall) > _CONVERGED * wanted[open_]
        if not is_open.any():
            return np.asarray(hazards.reshape(shape))
        open_, shares, ratios = open_[is_open], shares[is_open], ratios[is_open]
    raise ArithmeticError("the reference hazard did not converge")
