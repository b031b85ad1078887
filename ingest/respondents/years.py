"""The years in which a survey's respondents were interviewed, if its file has a column of them."""

import re
from collections.abc import Sequence

import numpy as np

from lifegap.ingest.respondents.column_choice import ColumnFinder
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import Mask

_COLUMN_NAMES = ("survey_year", "srvy_yr", "iyear", "year")
_YEAR = re.compile(r"(19|20)\d\d(?!\d)")


def column_among(column_names: Sequence[str]) -> list[str]:
    return ColumnFinder(column_names).first(_COLUMN_NAMES)


def years_among(batch: Batch, rows: Mask) -> set[int]:
    """Return the years of `rows`. The study did not ask for them, so other cells are ignored."""
    if "survey_year" not in batch.columns:
        return set()
    cells = batch.columns["survey_year"].take(np.flatnonzero(rows)).unique().to_pylist()
    return {int(found[0]) for cell in cells if (found := _YEAR.match(str(cell).strip()))}
