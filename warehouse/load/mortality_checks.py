"""Whether a year of mortality serves a study, and what its reader should be told."""

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.mortality.series import READY, Series
from lifegap.study.file import StudyFile

# With data that end earlier, life expectancy can be wrong by a year.
EARLIEST_END = 80
_LATE_END = 95
_FEWEST_GROUPS = 3
_WIDEST_GROUP = 10
# No population has had a death rate as low as this at about 80.
_LOWEST_RATE_AT_80 = 0.01


def _for_life_table(rows: pd.DataFrame) -> pd.DataFrame:
    ready = rows[rows["statistic"].isin(READY)]
    return ready if len(ready) else rows[rows["statistic"] == "exposure"]


def checked_ages(file: StudyFile, sources: list[Series], rows: pd.DataFrame) -> pd.DataFrame:
    """A year's rows from the first age that both sexes have, if they reach over the study's."""
    used = _for_life_table(rows)
    used = used.assign(reach=used["age_end"].fillna(used["age_start"]))
    first = used.groupby("sex")["age_start"].min().max()
    used = used[used["age_start"] >= first]
    ends = used.groupby("sex").agg(
        first=("age_start", "min"),
        reach=("reach", "max"),
        is_open=("age_end", lambda ends: ends.isna().any()),
    )
    lowest = min(file.study.life_expectancy_at)
    source, name = sources[0].file.source, f"{rows['population'].iloc[0]} in {rows['year'].iloc[0]}"
    hint = "".join(f" In this file, {own}" for one in sources for own in one.warnings)
    if len(ends) < 2 or ends.nunique().max() > 1:
        cause = f"the ages of {name} do not start and end alike for women and men"
        raise InputError(source, cause, f"Give both sexes the same ages.{hint}")
    if first > lowest:
        cause = f"the mortality of {name} starts at age {first:g}, and the study needs {lowest}"
        remedy = "Add the missing ages, or change life_expectancy_at."
        raise InputError(source, cause, remedy + hint)
    reach, needed = ends["reach"].iloc[0], EARLIEST_END
    if used["statistic"].isin(READY).all() and ends["is_open"].all():
        is_single = not (used["age_end"] - used["age_start"] > 1).any()
        needed = min(needed, file.study.age_groups[-1]) if is_single else needed
    if reach < needed:
        cause = f"the mortality of {name} tells no ages apart from {reach:g}, which is too early"
        remedy = f"Give ages up to {EARLIEST_END}+ at least; 90+ or later is better."
        raise InputError(source, cause, remedy + hint)
    if used.groupby("sex").size().min() < _FEWEST_GROUPS:
        cause = f"the mortality of {name} has fewer than {_FEWEST_GROUPS} age groups"
        raise InputError(source, cause, "Give it by single ages, or in groups of 5 or 10 years.")
    return rows[rows["age_start"] >= first]


def row_notes(rows: pd.DataFrame) -> list[tuple[str, str]]:
    """The warnings about one year's rows."""
    notes, used = [], _for_life_table(rows)
    if (used["age_end"] - used["age_start"])[used["age_end"] > 50].max() > _WIDEST_GROUP:
        message = f"its age groups are wider than {_WIDEST_GROUP} years, so its results are rough."
        notes.append((message, "warning"))
    if used["age_end"].notna().all() and (end := used["age_end"].max()) < _LATE_END:
        message = f"its death rates from age {end:g} are extrapolated."
        if not ((rows["age_start"] >= end) & (rows["statistic"] == "deaths")).any():
            message += " An age group that reaches past it has no attributable deaths."
        notes.append((message, "warning"))
    at_80 = rows[(rows["age_start"] <= 80) & ~(rows["age_end"] <= 80)]
    sums = at_80.groupby("statistic")["value"].mean()
    ready = sums[sums.index.isin(READY)]
    rate = ready.max() if len(ready) else sums.get("deaths", 1) / sums.get("exposure", 1)
    if rate < _LOWEST_RATE_AT_80:
        message = (
            f"its death rate at 80 in {rows['year'].iloc[0]} is only {rate:.2g}. Check that the "
            "deaths are those of all causes, in one whole year."
        )
        notes.append((message, "warning"))
    return notes


def source_notes(sources: list[Series], pooled: int) -> list[tuple[str, str]]:
    """The messages about a population's sources, each with its level."""
    notes = [(message, "note") for one in sources for message in one.notes]
    notes += [(message, "warning") for one in sources for message in one.warnings]
    if len(releases := {one.release for one in sources if one.release}) > 1:
        message = (
            f"its HMD files are of different releases ({listed(sorted(releases))}). HMD revises "
            "past years, so download them together."
        )
        notes.append((message, "warning"))
    if pooled > 1 and any(one.rows["statistic"].isin(READY).any() for one in sources):
        notes.append(("its pooled death rates are plain means of each year's.", "note"))
    return notes
