"""A period's death rates, deaths and exposure by single age, from whatever its source gives."""

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.life_tables.old_age import smoothed_rates
from lifegap.analysis.life_tables.period import rates_of_probabilities
from lifegap.analysis.life_tables.ungrouping import (
    group_of,
    keep_rates,
    keep_totals,
    smooth_curves,
    stationary_people,
)

OPEN_AGE = 110
# Closing a life table here moves life expectancy at 50 by 0.02 years at most.
LATE_ENOUGH = 100
_EARLIEST_POOLED = 85
_FEW_DEATHS = 20


def _bounds(rows: pd.DataFrame) -> tuple[Floats, Floats]:
    return rows["age_start"].to_numpy(float), rows["age_end"].to_numpy(float)


def _groups(ages: Integers, rows: pd.DataFrame) -> Floats:
    return group_of(ages, *_bounds(rows))


def _is_grouped(rows: pd.DataFrame) -> bool:
    starts, ends = _bounds(rows)
    return bool((ends - starts > 1).any())


def _reach(rows: pd.DataFrame) -> int:
    """The first age of the open group, or else the first past the data."""
    return int(np.fmax(*_bounds(rows)).max())


def _as_rates(rows: pd.DataFrame, sex: str) -> pd.DataFrame:
    """Death probabilities as rates by single age, under which each group's stays as it is."""
    given = rows[rows["death_rate"].isna()]
    if given.empty:
        return rows
    ages = np.arange(given["age_start"].min(), _reach(given))
    dying = given["death_probability"].to_numpy(float)
    if _is_grouped(given):
        groups, hazards = _groups(ages, given), -np.log1p(-dying)
        means = hazards / groups.sum(axis=1)
        shape, _ = smooth_curves(ages, groups, means, weighs_ages_equally=True)
        dying = -np.expm1(-keep_totals(shape, groups, hazards))
    rates = rates_of_probabilities(dying, sex, ages[0])
    singles = pd.DataFrame({"age_start": ages, "age_end": ages + 1, "death_rate": rates})
    return pd.concat([singles, rows.loc[rows["age_end"].isna(), singles.columns]])


def _split_rates(ages: Integers, rows: pd.DataFrame) -> Floats:
    """Rates by single age whose life table has each group's own rate."""
    groups, observed = _groups(ages, rows), rows["death_rate"].to_numpy(float)
    rates, _ = smooth_curves(ages, groups, observed)
    for _ in range(30):  # scaling the rates moves the people over whom they are averaged
        rates = keep_rates(rates, stationary_people(rates), groups, observed)
    return rates


def _with_oldest_pooled(counts: pd.DataFrame) -> pd.DataFrame:
    """The counts with the oldest groups as one, where they hold too few for rates of their own."""
    above = counts["deaths"][::-1].cumsum()[::-1]
    starts = counts["age_start"]
    can_start = (starts <= LATE_ENOUGH) & ((above >= _FEW_DEATHS) | (starts <= _EARLIEST_POOLED))
    pooled = counts.groupby(np.minimum(starts, starts[can_start & (above > 0)].max()))
    sums = pooled[["deaths", "exposure"]].sum().reset_index()
    return sums.assign(age_end=[*sums["age_start"][1:], counts["age_end"].iloc[-1]])


def _split_counts(ages: Integers, counts: pd.DataFrame) -> tuple[Floats, Floats]:
    """Rates and people by single age that give each group's own deaths."""
    counts = _with_oldest_pooled(counts)
    counts = counts[counts["exposure"] > 0]
    groups, exposures = _groups(ages, counts), counts["exposure"].to_numpy(float)
    observed = counts["deaths"].to_numpy(float) / exposures
    rates, people = smooth_curves(ages, groups, observed, exposures)
    return keep_rates(rates, people, groups, observed), people


def _shared_out(ages: Integers, rows: pd.DataFrame, name: str, shape: Floats) -> Floats:
    """A count at each of `ages`, the last of which is open; NaN where the source has none."""
    (starts, ends), counts = _bounds(rows), rows[name].to_numpy(float)
    is_counted = ~np.isnan(counts) & (starts >= ages[0])
    is_oldest = is_counted & (starts >= ages[-1])
    inside = is_counted & ~is_oldest & ~(ends > ages[-1])
    shared = keep_totals(shape, group_of(ages, starts[inside], ends[inside]), counts[inside])
    if (starts[is_oldest] == ages[-1]).any() and np.isnan(ends[is_oldest]).any():
        shared[-1] = counts[is_oldest].sum()  # the source's own open age may be a later one
    return shared


def _people(rows: pd.DataFrame, ages: Integers, rates: Floats) -> Floats:
    """How people are spread within the age groups of counts that stand beside ready rates."""
    if _is_grouped(rows):
        counts = rows.dropna(subset=["deaths", "exposure"])
        counts = counts[counts["age_start"].between(ages[0], ages[-1])]
        if (counts["deaths"] > 0).sum() > 1 and counts["age_start"].min() <= _EARLIEST_POOLED:
            return _split_counts(ages, counts)[1]
    return stationary_people(rates)


def _table(
    rows: pd.DataFrame, ages: Integers, rates: Floats, people: Floats | None = None
) -> pd.DataFrame:
    people = _people(rows, ages, rates) if people is None else people
    exposure = _shared_out(ages, rows, "exposure", people)
    deaths = _shared_out(ages, rows, "deaths", rates * people)
    # Where a source counts deaths but not people, the rate tells how many there were.
    implied = deaths / np.where(rates > 0, rates, np.nan)
    exposure = np.where(np.isnan(exposure), implied, exposure)
    return pd.DataFrame({"age": ages, "death_rate": rates, "deaths": deaths, "exposure": exposure})


def _from_open_exposure(rows: pd.DataFrame, ages: Integers, oldest: pd.Series) -> pd.DataFrame:
    """The table of a source that has deaths by age within its open group of people.

    Those deaths tell how the group's people are spread, which its total alone cannot.
    """
    counts = rows.dropna(subset=["deaths", "exposure"])
    deaths = rows.loc[rows["age_start"] >= oldest["age_start"], "deaths"].sum()
    counts = pd.concat([counts, rows.loc[[oldest.name]].assign(deaths=deaths)], ignore_index=True)
    rates, people = _split_counts(ages, counts)
    table = _table(rows.drop(index=oldest.name), ages, rates, people)
    is_old = table["age"] >= oldest["age_start"]
    excess = table.loc[is_old, "exposure"].sum() / oldest["exposure"]
    table.loc[is_old, ["death_rate", "exposure"]] *= [excess, 1 / excess]
    return table


def single_ages(period: pd.DataFrame, reach: int) -> tuple[dict[str, pd.DataFrame], bool]:
    """Each sex's `death_rate`, `deaths` and `exposure` by `age`, and whether they are approximated.

    `period` has a row per `sex` and range of ages. Its `death_rate` and `death_probability` are
    used where it has any, and else its `deaths` and `exposure`. Single ages are wanted below
    `reach`. The rates are approximated where groups are split or the data end too early.
    """
    period = period.sort_values("age_start", kind="stable").reset_index(drop=True)
    is_ready = period["death_rate"].notna() | period["death_probability"].notna()
    is_counted = period["deaths"].notna() & period["exposure"].notna()
    of_sex = {str(sex): rows for sex, rows in period.groupby("sex")}
    used = period[is_ready if is_ready.any() else is_counted]
    if not (is_ready.any() and used["age_end"].isna().any()):
        reach = max(reach, LATE_ENOUGH)
    is_approximated = _is_grouped(used) or _reach(used) < reach
    is_whole = not is_approximated and used["age_end"].isna().any()
    ages = np.arange(used["age_start"].min(), max(_reach(used), 0 if is_whole else OPEN_AGE) + 1)

    tables = {}
    if is_ready.any():
        for sex, own in used.groupby("sex"):
            rows = _as_rates(own, sex)
            rates = rows["death_rate"].to_numpy(float) if is_whole else _split_rates(ages, rows)
            tables[sex] = _table(of_sex[sex], ages, rates)
    elif is_whole:
        deaths, exposures = (
            np.array([own[name].to_numpy(float) for _, own in used.groupby("sex")])
            for name in ("deaths", "exposure")
        )
        for sex, rates in zip(of_sex, smoothed_rates(ages, deaths, exposures), strict=True):
            tables[sex] = _table(of_sex[sex], ages, rates)
    else:
        for sex, own in used.groupby("sex"):
            rows = of_sex[sex]
            oldest = rows[rows["age_end"].isna() & rows["deaths"].isna()]
            if len(oldest):
                tables[sex] = _from_open_exposure(rows, ages, oldest.iloc[0])
            else:
                tables[sex] = _table(rows, ages, *_split_counts(ages, own))
    return tables, is_approximated
