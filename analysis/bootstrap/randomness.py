"""Named streams of random numbers, and the normal limits that published intervals use."""

import hashlib
import json
from statistics import NormalDist

import numpy as np

from lifegap.analysis.arrays import Floats

Z_95 = NormalDist().inv_cdf(0.975)


def stream(seed: int, *names: object) -> np.random.Generator:
    """Return a generator that depends on `seed` and `names` and on nothing else.

    Every survey and risk set has a stream, so adding one to a study changes no other's draws.
    """
    digest = hashlib.sha256(json.dumps([int(seed), *map(str, names)]).encode()).digest()
    return np.random.default_rng(int.from_bytes(digest))


def log_errors(lower: Floats, upper: Floats) -> Floats:
    """Return the standard errors of logs, log(upper / lower) / (2 * 1.96), or 0 without limits."""
    return np.asarray(np.nan_to_num(np.log(upper / lower) / (2 * Z_95)))
