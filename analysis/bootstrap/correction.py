"""The error that is left in self-reported BMI after its correction for misreporting.

It is a shift d in the probit of the share p above every BMI: p' = Phi(probit(p) + d). One normal
draw of d serves all of a survey's sexes, ages and subgroups, since they were all asked for their
height and weight in the same way.
"""

import numpy as np
import pandas as pd
from scipy.special import ndtr, ndtri

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.randomness import stream


def correction_shifts(domains: pd.DataFrame, draws: int, seed: int) -> dict[int, Floats]:
    """Return each `domain_id`'s d in every draw, with the standard deviation `correction_error`.

    Surveys of one `population` and `format`, such as the years of a series, ask for height and
    weight in the same way. They share their draws, so that the error cancels in a change between
    them.
    """
    shifts: dict[int, Floats] = {}
    for names, alike in domains.groupby(["population", "format"], dropna=False):
        normal = np.append(0, stream(seed, "correction", *names).standard_normal(draws))
        errors = zip(alike["domain_id"], alike["correction_error"], strict=True)
        shifts |= {domain_id: error * normal for domain_id, error in errors}
    return shifts


def shifted(totals: Floats, shifts: Floats) -> Floats:
    """Return a domain's totals (draws x bins) after each draw's shift. Draw 0 stays as it is."""
    running = totals.cumsum(axis=1)
    sizes = running[:, -1:]
    below = ndtr(ndtri(running / np.where(sizes > 0, sizes, 1)) - shifts[:, np.newaxis])
    moved = np.diff(np.maximum.accumulate(below, axis=1), prepend=0) * sizes
    return np.vstack([totals[0], moved[1:]])


def prevalence_error(prevalence: Floats, correction_error: Floats) -> Floats:
    """Return the standard error that d adds to a prevalence, by the delta method."""
    density = np.exp(-(ndtri(prevalence) ** 2) / 2) / np.sqrt(2 * np.pi)
    return np.asarray(density * correction_error)
