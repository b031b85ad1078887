"""Giving a total to a table that lists only some causes, from the study's own count of deaths."""

from dataclasses import replace

import numpy as np
import pandas as pd

from lifegap.ingest.causes.tables import TOTAL, CauseTable

_ADD_A_TOTAL = 'Add a row for "all causes" or for "other" to each sex and age.'
_MOST_EXCESS = 1.05


def with_total(table: CauseTable, deaths: pd.Series | None) -> CauseTable:
    """Return the table with a row for all causes, which sums `deaths` by single year of age.

    `deaths` are those of the table's own population, year and sex, or None if they are not known.
    """
    listed = table.counted.deaths.sum().to_numpy()
    if deaths is None:
        problem = (
            "it lists only some causes, and the study's mortality has no count of all the deaths "
            f"of {table.years}"
        )
        raise table.error(problem, _ADD_A_TOTAL)
    starts, ends = table.figures.columns.to_frame().to_numpy().T
    ages = deaths.index.to_numpy()[:, None]
    totals = deaths.to_numpy() @ ((ages >= starts) & (ages < ends))
    is_known = starts >= ages.min()
    if listed[is_known].sum() > _MOST_EXCESS * totals[is_known].sum():
        problem = (
            f"it has no total, and its causes have {listed[is_known].sum():,.0f} deaths where the "
            f"study's mortality has {totals[is_known].sum():,.0f} in all"
        )
        raise table.error(problem, _ADD_A_TOTAL)
    figures = table.figures.copy()
    figures.loc[TOTAL] = np.maximum(totals, listed)
    return replace(table, figures=figures.loc[:, is_known], log_errors=None)
