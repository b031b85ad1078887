"""The trend of one group's distribution of BMI, over the observed years and beyond them.

We model the probit z of the share above each cut. At h years after the last observed year,

    z(h) = z(0) + slope (d + d^2 + ... + d^h) + error h Z

where Z is a standard normal number. The damping d and the error come from a back-test on NCD-RisC's
200 countries. See "Forecasts" in docs/methods/trends.md.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from lifegap.analysis.arrays import Floats
from lifegap.analysis.risk_curve import interpolation_weights

DAMPING = 0.98
ERROR_PER_YEAR = 0.007
_TRACE = 1e-9
_SMALL_SHARE = 0.005


class Observed(NamedTuple):
    """One group's `shares` of the BMI bins (years x draws x bins), in `years` that rise."""

    years: Floats
    shares: Floats

    @property
    def above(self) -> Floats:
        """The share above each cut between two bins."""
        return np.asarray(self.shares[..., :0:-1].cumsum(axis=-1)[..., ::-1])


@dataclass(frozen=True)
class Trend:
    """`probits` (years x draws x cuts) are known in `years`, and lie on straight lines between."""

    years: Floats
    probits: Floats
    slopes: Floats  # draws x cuts, or one column for all cuts
    normals: Floats  # Z, by draw

    def shares(self, year: float) -> Floats:
        """Return the share of each bin in `year` (draws x bins). Cuts are kept in order."""
        ahead = year - self.years[-1]
        if ahead >= 0 or len(self.years) == 1:
            ahead = max(ahead, 0)
            probits = self.probits[-1] + self.slopes * DAMPING * (1 - DAMPING**ahead) / (
                1 - DAMPING
            )
            probits += ERROR_PER_YEAR * ahead * self.normals[:, np.newaxis]
        else:
            weights = interpolation_weights(self.years, np.array([year]))[0]
            probits = np.tensordot(weights, self.probits, 1)
        return np.asarray(np.diff(np.sort(ndtr(-probits)), prepend=0, append=1))


def _probits(above: Floats) -> Floats:
    return np.asarray(ndtri(np.clip(above, _TRACE, 1 - _TRACE)))


def level_trend(group: Observed) -> Trend:
    """Return the trend in which the last year's distribution stays as it is."""
    probits = _probits(group.above)
    return Trend(group.years, probits, np.zeros((1, 1)), np.zeros(1))


def modelled_trend(group: Observed, first_year: int, normals: Floats) -> Trend:
    """Return the trend of smooth estimates: each cut keeps its slope since `first_year`."""
    probits, first = _probits(group.above), np.searchsorted(group.years, first_year)
    slopes = (probits[-1] - probits[first]) / (group.years[-1] - group.years[first])
    return Trend(group.years, probits, slopes, normals)


def _sampled_probits(above: Floats) -> Floats:
    """Return the probits of a survey's shares (years x draws x cuts), kept off 0 and 1.

    A year that finds nobody above BMI 60 would have a probit of minus infinity. So a small share is
    at least half its mean over the years.
    """
    mean = above.mean(axis=0)
    lowest, highest = (np.minimum(side / 2, _SMALL_SHARE) for side in (mean, 1 - mean))
    return _probits(np.clip(above, lowest, 1 - highest))


def surveyed_trends(
    groups: Sequence[Observed], first_year: int, is_main_cut: np.ndarray, normals: Floats
) -> list[Trend]:
    """Return the trends of one sex's age groups in a series of surveys.

    One group's data are too noisy to give a slope, so all the groups share one. It is the mean,
    over the groups and the main cuts, of the least-squares slopes since `first_year`. Each group's
    line goes through its mean probit over those years. A cut is left out of that mean if nobody in
    the group is ever above it, or everybody always is.
    """
    means, slopes = [], []
    for group in groups:
        is_recent = group.years >= first_year
        years, above = group.years[is_recent], group.above[is_recent]
        probits, centred = _sampled_probits(above), years - years.mean()
        means.append((years, probits.mean(axis=0)))
        has_slope = is_main_cut & (np.abs(above[:, 0].mean(axis=0) - 0.5) < 0.5 - _TRACE)
        slopes.append(np.tensordot(centred / (centred @ centred), probits[..., has_slope], 1))
    pooled = np.hstack(slopes)
    slope = pooled.sum(axis=1, keepdims=True) / max(pooled.shape[1], 1)
    trends = []
    for group, (years, mean) in zip(groups, means, strict=True):
        is_earlier, ends = group.years < first_year, years[[0, -1]]
        line = mean + np.multiply.outer(ends - years.mean(), slope)
        probits = np.concatenate([_sampled_probits(group.above)[is_earlier], line])
        trends.append(Trend(np.append(group.years[is_earlier], ends), probits, slope, normals))
    return trends
