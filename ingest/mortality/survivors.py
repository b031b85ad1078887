"""A life table that gives only its survivors, l(x): the number still alive at each exact age."""

import numpy as np
import pandas as pd

from lifegap.ingest.mortality.plain_ages import LIFE_TABLE
from lifegap.ingest.mortality.series import OLDEST_NEEDED


def with_ends(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows by age, each running to the next, up to the last age that has survivors.

    That age is open. It is 100 at most, as the few survivors beyond are too coarsely rounded.
    """
    rows = rows[rows["age_start"] <= OLDEST_NEEDED].sort_values("age_start", kind="stable")
    is_unusable = np.isinf(rows["survivors"]) & (rows["age_start"] == OLDEST_NEEDED)
    counted = rows.assign(reached=rows["age_start"].where((rows["survivors"] > 0) & ~is_unusable))
    last = counted.groupby(LIFE_TABLE)["reached"].transform("max")
    # A table of many years may have both 85 and 85+, of which each year fills one.
    has_twin = counted.groupby([*LIFE_TABLE, "age_start"])["reached"].transform("count") > 0
    rows = rows[(rows["age_start"] <= last) & ~(rows["survivors"].isna() & has_twin)]
    following = rows.groupby(LIFE_TABLE)["age_start"].shift(-1)
    is_stated = ~rows["is_bare"] & rows["age_end"].notna() & following.notna()
    return rows.assign(age_end=rows["age_end"].where(is_stated, following), is_bare=False)


def with_probabilities(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with q = 1 - l(x + n) / l(x) in place of their survivors."""
    alive = rows["survivors"]
    later = rows.groupby(LIFE_TABLE)["survivors"].shift(-1)
    dying = (1 - later / alive).mask(np.isinf(alive) | np.isinf(later), np.inf)
    return rows.drop(columns="survivors").assign(death_probability=dying)
