"""Spreading respondents who have only a class of BMI over the bins, as for a published table."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.bmi_curve import Curve
from lifegap.analysis.bootstrap.borrowing import Borrower, Lender
from lifegap.analysis.bootstrap.published import band_totals

Divider = Callable[[Floats], Floats]


def _divider(curve: Curve, classes: Floats, pattern: Floats, normals: Floats) -> Divider:
    """Return a function that spreads each class's total over its bins (draws x bins).

    `classes` (bins x classes) is 1 where a bin belongs to a class.
    """

    def divided(totals: Floats) -> Floats:
        by_class = totals @ classes
        sizes = by_class.sum(axis=1, keepdims=True)
        shares = np.divide(by_class, sizes, out=np.zeros_like(by_class), where=sizes > 0)
        # The tiny constant avoids 0 / 0 in a class to which the curve gives nobody.
        (shape,) = band_totals(curve, shares.T, pattern, np.ones(1), normals) + 1e-300
        return np.asarray(shape / (shape @ classes @ classes.T) * (by_class @ classes.T))

    return divided


def class_dividers(
    domains: pd.DataFrame, lender: Lender, bin_edges: Floats, draws: int, seed: int
) -> dict[int, Divider]:
    """Return, by `domain_id`, a function that spreads each class's total by a borrowed shape.

    `domains` has each one's `bmi_cuts`, which are among `bin_edges`, its `bmi_measure`, `sex` and
    `pattern_row`, and the fields of its Borrower.
    """
    dividers = {}
    for (_, measure, sex), group in domains.groupby(["survey_id", "bmi_measure", "sex"]):
        first = group.iloc[0]
        cuts, borrower = (
            np.asarray(first["bmi_cuts"], float),
            Borrower(*first[list(Borrower._fields)]),
        )
        curve = Curve(lender.shapes[sex], cuts, bin_edges)
        of_bins = np.searchsorted(cuts, np.append(-np.inf, bin_edges), side="right")
        classes = np.eye(len(cuts) + 1)[of_bins]
        pattern, normals = lender.draws(borrower, measure, sex, draws, seed)
        for domain_id, row in group[["domain_id", "pattern_row"]].to_numpy(int):
            dividers[domain_id] = _divider(curve, classes, pattern[:, [row]], normals)
    return dividers
