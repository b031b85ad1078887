"""Design-based covariance of a fit, by linearisation (Binder 1983)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.bootstrap.student import widening

# Takes a vector v[j] for each row j of a fit to A[j] v[j], where A[j] is that row's information.
RowInformation = Callable[[Floats], Floats]

_LEVERAGE_TERMS = 50
_LEVERAGE_CONVERGED = 1e-4


@dataclass(frozen=True)
class Design:
    """Where each row of a fit lies in its survey's design.

    `psus` are unique across strata; with no PSUs, each respondent is one. Rows of one person share
    a PSU. `stratum_psus` counts the PSUs of the row's stratum in the whole survey, so those with
    nobody in the fit still count. A stratum's only PSU is centred at zero with `adjust_single`,
    as by R's survey.lonely.psu = "adjust"; without, it is taken with certainty.
    """

    strata: Integers
    psus: Integers
    stratum_psus: Integers
    adjust_single: bool = True

    @classmethod
    def of(cls, rows: pd.DataFrame) -> Self:
        """Read the columns stratum_id, psu_id, stratum_psus and, if it is there, single_psu."""
        is_certain = "single_psu" in rows and bool((rows["single_psu"] == "certainty").any())
        return cls(
            rows["stratum_id"].to_numpy(np.int64),
            rows["psu_id"].to_numpy(np.int64),
            rows["stratum_psus"].to_numpy(np.int64),
            adjust_single=not is_certain,
        )

    @property
    def degrees_of_freedom(self) -> int:
        """Return the PSUs less the strata, counting those that have someone in the fit."""
        return len(np.unique(self.psus)) - len(np.unique(self.strata))


def group_sums(values: Floats, groups: Integers, count: int) -> Floats:
    """Return the sums of the rows of `values` in each of the groups 0 to `count` - 1."""
    return np.column_stack([np.bincount(groups, column, count) for column in values.T])


def total_covariance(values: Floats, design: Design) -> Floats:
    """Return the covariance of the column totals of `values`, with PSUs drawn with replacement.

    A stratum of n PSUs with totals t adds n / (n - 1) * sum((t - mean t) (t - mean t)').
    """
    _, first_rows, psus = np.unique(design.psus, return_index=True, return_inverse=True)
    totals = group_sums(values, psus, len(first_rows))
    sizes = design.stratum_psus[first_rows]
    _, first_psus, strata = np.unique(
        design.strata[first_rows], return_index=True, return_inverse=True
    )
    n = sizes[first_psus]
    means = group_sums(totals, strata, len(n)) * ((n > 1) / n)[:, None]
    factors = np.where(n > 1, n / np.maximum(n - 1, 1), float(design.adjust_single))
    centred = totals - means[strata]
    absent = n - np.bincount(strata)
    of_present = (centred.T * factors[strata]) @ centred
    return np.asarray(of_present + (means.T * (factors * absent)) @ means)


def sandwich(scores: Floats, inverse_information: Floats, design: Design) -> Floats:
    """Return I^-1 V I^-1, where V is the design-based covariance of the total of `scores`."""
    return inverse_information @ total_covariance(scores, design) @ inverse_information


def outer_products(x: Floats, weights: Floats) -> RowInformation:
    """Return the information of rows that each have the matrix weight * x x'."""
    return lambda vectors: x * (weights * np.vecdot(x, vectors))[:, np.newaxis]


def interval_covariance(
    scores: Floats, inverse_information: Floats, row_information: RowInformation, design: Design
) -> Floats:
    """Return the covariance whose normal limits are a fit's 95% intervals.

    Limits from `sandwich` are too narrow in two ways. First, each PSU pulls the fit towards itself,
    which shrinks that PSU's total score u. Mancl and DeRouen (2001) put (1 - H)^-1 u in its place,
    where H = A I^-1 is the leverage of a PSU with the information A. That is summed here as u + H u
    + H H u + ..., which needs no matrix for each PSU. Second, the variance is itself an estimate,
    so it is multiplied by (t / z)^2 for the design's degrees of freedom.
    """
    _, first_rows, psus = np.unique(design.psus, return_index=True, return_inverse=True)
    totals = group_sums(scores, psus, len(first_rows))
    shifts = totals @ inverse_information
    negligible = _LEVERAGE_CONVERGED * np.abs(shifts).max(axis=0)
    for _ in range(_LEVERAGE_TERMS):
        term = group_sums(row_information(shifts[psus]), psus, len(first_rows))
        totals += term
        shifts = term @ inverse_information
        if (np.abs(shifts) <= negligible).all():
            break
    by_psu = Design(
        design.strata[first_rows],
        design.psus[first_rows],
        design.stratum_psus[first_rows],
        design.adjust_single,
    )
    return sandwich(totals, inverse_information, by_psu) * widening(by_psu.degrees_of_freedom) ** 2
