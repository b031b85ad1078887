"""The ages of a plain table of mortality, where bare numbers leave their ends unsaid."""

from collections import defaultdict

import numpy as np
import pandas as pd

from lifegap.ingest.errors import Advice
from lifegap.ingest.tables.age_ranges import BOUNDS
from lifegap.ingest.tables.ranges import subtotals

POPULATION = ["place", "group"]
LIFE_TABLE = [*POPULATION, "year", "sex"]

_SURELY_OPEN = 100
_VERY_OLD = 95
_SURELY_OPEN_FOR_RATES = 90
_OPEN_RATE_RISE = 1.3  # single ages rise by about 1.1, and an open group before 90 by 1.5 or more


def _is_abridged(starts: np.ndarray) -> bool:
    """Return whether ages are those of an abridged table: 0, 1, then every 5 or every 10."""
    later = starts[starts >= 5]
    steps = set(np.diff(later))
    is_regular = steps in ({5}, {10}) and not (later % 5).any()
    return is_regular and set(starts[starts < 5]) <= {0, 1} and (later[0] <= 10 or starts[0] >= 5)


def _is_last_open(last: pd.DataFrame, before: pd.DataFrame) -> bool:
    """Return whether the last age is an open group, going by its count or the rise in its rate."""
    age = last["age_start"].iloc[0]
    if "death_probability" in last:
        return bool((last["death_probability"] == 1).all())
    if age >= _SURELY_OPEN or before.empty:
        return True
    people = [name for name in last if name.startswith(("exposure", "population"))]
    if people or "death_rate" not in last:
        count = people[0] if people else "deaths"
        return bool(last[count].sum() > before[count].sum())
    rate, rate_before = last["death_rate"].sum(), before["death_rate"].sum()
    return bool(age >= _SURELY_OPEN_FOR_RATES or not 0 < rate <= _OPEN_RATE_RISE * rate_before)


def finest(rows: pd.DataFrame, statistics: list[str]) -> pd.DataFrame:
    """Return each life table's narrowest age groups that have values, up to its open age.

    In a table of many countries, one that ends at 85+ leaves the later ages empty.
    """
    is_filled, is_open = rows[statistics].notna().any(axis=1), rows["age_end"].isna()
    tables = rows.groupby(LIFE_TABLE).ngroup()

    def highest(ages: pd.Series) -> pd.Series:
        return ages.where(is_filled).groupby(tables).transform("max")

    reach = highest(rows["age_end"])
    rows = rows.assign(age_start=rows["age_start"].mask(rows["is_rest"], reach))
    has_open = highest(rows["age_start"].where(is_open)).notna()
    is_past = (rows["age_start"] >= reach) & (has_open | (reach >= _SURELY_OPEN))
    is_spare = is_past | (is_open & (rows["age_start"] < reach)) | reach.isna()
    rows = rows[(is_filled | ~is_spare) & rows["age_start"].notna()]
    return rows[~subtotals(rows, BOUNDS, LIFE_TABLE)]


def with_common_end(counts: pd.DataFrame) -> pd.DataFrame:
    """Return the counts with one open age for all of a population's years and sexes.

    This applies only to a table in which each year and sex ends at the age of its oldest person.
    """
    lasts = counts.assign(last=counts.groupby(LIFE_TABLE)["age_start"].transform("max"))
    least, most = (lasts.groupby(POPULATION)["last"].transform(how) for how in ("min", "max"))
    is_ragged = (least < most) & (least >= _VERY_OLD)
    old = counts[is_ragged & (counts["age_start"] >= least.clip(upper=_SURELY_OPEN))]
    if old.empty:
        return counts
    old = old.sort_values("age_start", kind="stable")
    by_table, start = old.groupby(LIFE_TABLE), old.groupby(POPULATION)["age_start"].transform("min")
    statistics = [name for name in counts.select_dtypes(float) if name not in BOUNDS]
    sums = old.assign(**by_table[statistics].transform("sum", min_count=1), is_bare=False)
    pooled = sums.assign(age_start=start, age_end=np.nan)[by_table.cumcount() == 0]
    return pd.concat([counts.drop(index=old.index), pooled])


def with_ends(rows: pd.DataFrame) -> tuple[pd.DataFrame, dict[tuple[str, str], list[str]]]:
    """Return the rows with an end for each bare age, and warnings by population of any guess."""
    rows = rows.sort_values("age_start", kind="stable")
    tables = rows.groupby(LIFE_TABLE).ngroup()
    starts = rows["age_start"].groupby(tables)
    following = starts.shift(-1)
    is_abridged = starts.transform(lambda ages: _is_abridged(ages.to_numpy())).astype(bool)
    is_abridged &= (rows["is_bare"] | following.isna()).groupby(tables).transform("all")
    ends = rows["age_end"].mask(is_abridged & rows["is_bare"], following)
    is_last = following.isna() & rows["is_bare"] & ~is_abridged
    before = rows.assign(last=following)[following == starts.transform("max")]
    positions = before.groupby([*POPULATION, "last"]).indices
    warnings: dict[tuple[str, str], list[str]] = defaultdict(list)
    for (place, group, age), last in rows[is_last].groupby([*POPULATION, "age_start"]):
        is_open = _is_last_open(last, before.take(positions.get((place, group, age), [])))
        ends[last.index] = np.nan if is_open else age + 1
        if age < _SURELY_OPEN and "death_probability" not in rows:
            meaning = f"{age:g} and over" if is_open else f"that age alone, and not {age:g}+"
            problem = f"its last age, {age:g}, is read as {meaning}"
            remedy = "To say which it is, give the columns age_start and age_end."
            warnings[place, group].append(Advice(problem, remedy))
    return rows.assign(age_end=ends), warnings
