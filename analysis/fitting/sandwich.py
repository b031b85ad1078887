"""Design-based covariance of a fit, by linearisation (Binder 1983)."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers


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
