"""The degrees of freedom of a sample or subgroup, from the survey's replicate weights."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of

_SAMPLE = ["survey_id", "subgroup", "bmi_measure"]
# Below this share of the largest, a singular value is rounding in the published weights.
_ROUNDING = 1e-6


def _degrees(totals: Floats) -> int | None:
    """Return the rank of `totals` (replicates x cells) minus one, or None if cells are too few.

    R's survey package takes this rank of the respondents' replicate weights. Under any method of
    replication it equals the number of PSUs minus the number of strata, counting those in which the
    sample has a respondent. Sums by cell have the same rank only if the cells far outnumber it.
    """
    rank = int(np.linalg.matrix_rank(totals / np.linalg.norm(totals, axis=0), rtol=_ROUNDING))
    return rank - 1 if 2 * rank <= totals.shape[1] else None


@table_of("survey_id text, subgroup text, bmi_measure text, degrees_of_freedom int")
def replicate_degrees(cells: pd.DataFrame) -> Iterator[Rows]:
    """Yield each sample's degrees of freedom, from its weight by replicate, sex, age and bin."""
    for keys, sample in cells.groupby(_SAMPLE):
        totals = sample.pivot_table("weight", "replicate", ["sex", "age_start", "bmi_bin"], "sum")
        filled = totals.fillna(0).loc[:, lambda by_cell: by_cell.any()].to_numpy()
        if filled.size and (degrees := _degrees(filled)) is not None:
            yield dict(zip(_SAMPLE, keys, strict=True)) | {"degrees_of_freedom": [degrees]}
