"""Whether a year of mortality makes a life table, and what its reader should be told.

The checks work on NumPy's records: a study of the world has hundreds of small tables, and pandas
would spend most of the build on them.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.ingest.errors import Advice, InputError
from lifegap.ingest.mortality.series import READY, Series
from lifegap.ingest.tables.vocabulary import SEXES

# Below this age the HMD protocol takes rates as observed, and from it a curve is fitted.
_SMOOTHED_FROM = 80
# Counts that end before this age are split by a model that bears with thin data.
_PROTOCOL_OPEN_AGE = 100
# With data that end earlier, life expectancy can be wrong by a year.
_EARLIEST_END = 80
_LATE_END = 95
_FEWEST_GROUPS = 3
_WIDEST_GROUP = 10
# No population has had a death rate as low as this at about 80.
_LOWEST_RATE_AT_80 = 0.01


def _records(rows: pd.DataFrame) -> np.ndarray:
    return np.asarray(rows.to_records(index=False))


def _by_sex(rows: np.ndarray) -> list[np.ndarray]:
    return [rows[rows["sex"] == sex] for sex in SEXES]


def _widths(rows: np.ndarray) -> np.ndarray:
    return np.asarray(rows["age_end"] - rows["age_start"])


def _for_life_table(rows: np.ndarray) -> np.ndarray:
    ready = rows[np.isin(rows["statistic"], READY)]
    return ready if len(ready) else rows[rows["statistic"] == "exposure"]


def rows_of(series: Series, year: int) -> pd.DataFrame:
    """One year of a series, refused if no life table could be made of it."""
    table, is_hmd = series.of_year(year), series.publisher == "hmd"
    remedy = "Choose another mortality_year." if is_hmd else "Give the ages in wider groups."

    def refuse(faulty: np.ndarray, cause: str) -> None:
        for first in faulty[:1]:
            place = f"{series.population} {year}, {first['sex']}, age {first['age_start']:.0f}"
            raise InputError(series.file.source, cause, remedy, place)

    rows = _records(table)
    refuse(rows[np.isnan(rows["value"])], "the value is missing ('.')")
    zeros = rows[rows["value"] == 0]
    is_open_rate = (zeros["statistic"] == "death_rate") & np.isnan(zeros["age_end"])
    refuse(zeros[is_open_rate], "the last age has a death rate of 0")
    if not np.isin(rows["statistic"], READY).any():
        is_needed = (zeros["statistic"] == "exposure") & (zeros["age_start"] <= _SMOOTHED_FROM)
        refuse(zeros[is_needed], "nobody is exposed, so there is no rate")
    dying = rows[rows["statistic"] != "exposure"]
    for own in _by_sex(dying):
        if not own["value"].any():
            refuse(own, "nobody dies at any age")
    old = dying[dying["age_start"] >= _SMOOTHED_FROM]
    is_smoothed = not (_widths(old) > 1).any() and (old["age_start"] >= _PROTOCOL_OPEN_AGE).any()
    for own in _by_sex(old) if np.isnan(old["age_end"]).any() else ():
        if np.count_nonzero(own["value"]) < (3 if is_smoothed else 1):
            refuse(own, "from this age there are too few deaths to fit a curve")
    return table.assign(population=series.population)


def _check_ages(sources: list[Series], name: str, rows: np.ndarray, needed: range) -> float:
    """The first age that both sexes have."""
    used, source = _for_life_table(rows), sources[0].file.source
    first = max(own["age_start"].min() for own in _by_sex(used) if len(own))
    used = used[used["age_start"] >= first]
    ends = [
        (min(starts), max(np.fmax(starts, own["age_end"])), np.isnan(own["age_end"]).any())
        for own in _by_sex(used)
        if len(starts := own["age_start"])
    ]
    hint = "".join(f" In this file, {own}" for one in sources for own in one.warnings)
    if len(ends) < 2 or ends[0] != ends[1]:
        cause = f"the ages of {name} do not start and end alike for women and men"
        raise InputError(source, cause, f"Give both sexes the same ages.{hint}")
    if first > needed.start:
        cause = (
            f"the mortality of {name} starts at age {first:g}, and the study needs {needed.start}"
        )
        raise InputError(
            source, cause, f"Add the missing ages, or change life_expectancy_at.{hint}"
        )
    _, reach, is_open = ends[0]
    is_whole = is_open and np.isin(used["statistic"], READY).all() and not (_widths(used) > 1).any()
    if reach < (min(_EARLIEST_END, needed.stop) if is_whole else _EARLIEST_END):
        cause = f"the mortality of {name} tells no ages apart from {reach:g}, which is too early"
        remedy = f"Give ages up to {_EARLIEST_END}+ at least; 90+ or later is better."
        raise InputError(source, cause, remedy + hint)
    if min(map(len, _by_sex(used))) < _FEWEST_GROUPS:
        cause = f"the mortality of {name} has fewer than {_FEWEST_GROUPS} age groups"
        raise InputError(source, cause, "Give it by single ages, or in groups of 5 or 10 years.")
    return float(first)


def _warnings(rows: np.ndarray, year: int) -> Iterator[str]:
    used = _for_life_table(rows)
    if (_widths(used[used["age_end"] > 50]) > _WIDEST_GROUP).any():
        yield f"its age groups are wider than {_WIDEST_GROUP} years, so its results are rough."
    if (end := used["age_end"].max()) < _LATE_END:  # an open end is NaN, and so is not below it
        message = f"its death rates from age {end:g} are extrapolated."
        if not ((rows["age_start"] >= end) & (rows["statistic"] == "deaths")).any():
            message += " An age group that reaches past it has no attributable deaths."
        yield message
    at_80 = rows[(rows["age_start"] <= 80) & ~(rows["age_end"] <= 80)]
    means = {own: at_80["value"][at_80["statistic"] == own].mean() for own in {*at_80["statistic"]}}
    ready = [means[own] for own in READY if own in means]
    rate = max(ready) if ready else means.get("deaths", 1) / means.get("exposure", 1)
    if rate < _LOWEST_RATE_AT_80:
        remedy = "Check that the deaths are those of all causes, in one whole year."
        yield Advice(f"its death rate at 80 in {year} is only {rate:.2g}", remedy)


def checked_year(sources: list[Series], year: int, ages: range) -> tuple[pd.DataFrame, list[str]]:
    """A year's rows from the first age that both sexes have, if they cover `ages`; and warnings."""
    table = pd.concat([rows_of(series, year) for series in sources])
    rows = _records(table)
    is_kept = rows["age_start"] >= _check_ages(
        sources, f"{sources[0].population} in {year}", rows, ages
    )
    return table[is_kept], list(_warnings(rows[is_kept], year))
