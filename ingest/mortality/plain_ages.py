"""The ages of a plain table of mortality, where bare numbers leave their ends unsaid."""

import numpy as np
import pandas as pd

from lifegap.ingest.tables.age_ranges import read_age_ranges
from lifegap.ingest.tables.batch import Batch

_SURELY_OPEN = 100
_VERY_OLD = 95
_SURELY_OPEN_FOR_RATES = 90
_OPEN_RATE_RISE = 1.3  # single ages rise by about 1.1, and an open group before 90 by 1.5 or more


def read_ages(batch: Batch) -> pd.DataFrame:
    """`age_start`, `age_end` and `is_bare`, from `age` or from the columns of the bounds."""
    if "age_start" not in batch.columns:
        return read_age_ranges(batch, "age")
    batch.required("age_start")
    ends = batch.ages("age_end")
    is_bare = "age_end" not in batch.columns
    starts = batch.ages("age_start")
    return pd.DataFrame(
        {"age_start": starts, "age_end": starts + 1 if is_bare else ends, "is_bare": is_bare}
    )


def _is_abridged(starts: np.ndarray) -> bool:
    """Whether ages are those of an abridged table: 0, 1, then every 5 or every 10."""
    later = starts[starts >= 5]
    steps = set(np.diff(later))
    is_regular = steps in ({5}, {10}) and not (later % 5).any()
    return is_regular and set(starts[starts < 5]) <= {0, 1} and (later[0] <= 10 or starts[0] >= 5)


def _is_last_open(last: pd.DataFrame, before: pd.DataFrame) -> bool:
    """An open group holds more people than the age before it, and has a far higher rate."""
    age = last["age_start"].iloc[0]
    if "death_probability" in last:
        return bool((last["death_probability"] == 1).all())
    if age >= _SURELY_OPEN or before.empty:
        return True
    if "exposure" in last:
        return bool(last["exposure"].sum() > before["exposure"].sum())
    rise = last["death_rate"].sum() / max(before["death_rate"].sum(), 1e-12)
    return bool(age >= _SURELY_OPEN_FOR_RATES or not 0 < rise <= _OPEN_RATE_RISE)


def with_common_end(counts: pd.DataFrame) -> pd.DataFrame:
    """Counts that stop at each year's and sex's oldest person, summed to one open age."""
    lasts = counts.groupby(["year", "sex"])["age_start"].max()
    if lasts.nunique() == 1 or lasts.min() < _VERY_OLD:
        return counts
    counts = counts.sort_values("age_start", kind="stable")
    old = counts[counts["age_start"] >= min(lasts.min(), _SURELY_OPEN)]
    by_table = old.groupby(["year", "sex"])
    sums = old.assign(**by_table[["deaths", "exposure"]].transform("sum"), is_bare=False)
    pooled = sums.assign(age_start=old["age_start"].min(), age_end=np.nan)[by_table.cumcount() == 0]
    return pd.concat([counts.drop(index=old.index), pooled])


def with_ends(rows: pd.DataFrame) -> tuple[pd.DataFrame, tuple[str, ...]]:
    """One population's rows with the ends of their bare ages, and a warning of what was assumed."""
    rows = rows.sort_values("age_start", kind="stable")
    by_table = rows.groupby(["year", "sex"])["age_start"]
    following = by_table.shift(-1)
    is_abridged = by_table.transform(lambda own: _is_abridged(own.to_numpy())).astype(bool)
    is_abridged &= rows.groupby(["year", "sex"])["is_bare"].transform(lambda own: own[:-1].all())
    ends = rows["age_end"].mask(is_abridged & rows["is_bare"], following)
    is_last = following.isna() & rows["is_bare"] & ~is_abridged
    warnings = []
    for age, last in rows[is_last].groupby("age_start"):
        before = rows[(following == age) & (by_table.transform("max") == age)]
        is_open = _is_last_open(last, before)
        ends[last.index] = np.nan if is_open else age + 1
        if age < _SURELY_OPEN and "death_probability" not in rows:
            meaning = f"{age:g} and over" if is_open else f"that age alone, and not {age:g}+"
            warnings.append(
                f"its last age, {age:g}, is read as {meaning}. To say which it is, give the "
                "columns age_start and age_end."
            )
    return rows.assign(age_end=ends), tuple(warnings)
