"""Whether a year of mortality makes a life table, and what its reader should be told.

The checks work on NumPy's records: a study of the world has hundreds of small tables, and pandas
would spend most of the build on them.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from lifegap.ingest.errors import Advice, InputError
from lifegap.ingest.mortality.plausibility import doubts
from lifegap.ingest.mortality.series import OLDEST_NEEDED, READY, Series
from lifegap.ingest.tables.vocabulary import SEXES

# Below this age the HMD protocol takes rates as observed, and from it a curve is fitted.
_SMOOTHED_FROM = 80
# Counts that end before this age are split into single ages by a model that tolerates few deaths.
_PROTOCOL_OPEN_AGE = 100
# With data that end earlier, life expectancy can be wrong by a year.
_EARLIEST_END = 80
_LATE_END = 95
_FEWEST_GROUPS = 3
_WIDEST_GROUP = 10
# These publishers' files are not checked for plausibility, as their extremes are real.
TRUSTED_PUBLISHERS = ("hmd", "wpp")
# An odd year from these publishers is not the user's mistake, but a small group's rates may still
# mislead.
_ONLY_WARNED_OF = ("nchs", "cdc")


def _records(rows: pd.DataFrame) -> np.ndarray:
    return np.asarray(rows.to_records(index=False))


def _by_sex(rows: np.ndarray) -> list[np.ndarray]:
    return [rows[rows["sex"] == sex] for sex in SEXES]


def _widths(rows: np.ndarray) -> np.ndarray:
    return np.asarray(rows["age_end"] - rows["age_start"])


def _for_life_table(rows: np.ndarray) -> np.ndarray:
    ready = rows[np.isin(rows["statistic"], READY)]
    return ready if len(ready) else rows[rows["statistic"] == "exposure"]


def _check_values(series: Series, table: pd.DataFrame, year: int) -> None:
    is_hmd = series.publisher == "hmd"
    remedy = "Choose another mortality_year." if is_hmd else "Give the ages in wider groups."

    def refuse(faulty: np.ndarray, problem: str) -> None:
        for first in faulty[:1]:
            location = f"{series.population} {year}, {first['sex']}, age {first['age_start']:.0f}"
            raise InputError(series.file.source, problem, remedy, location)

    rows = _records(table)
    refuse(rows[np.isnan(rows["value"])], "the value is missing ('.')")
    zeros = rows[rows["value"] == 0]
    is_open_rate = (zeros["statistic"] == "death_rate") & np.isnan(zeros["age_end"])
    refuse(zeros[is_open_rate], "the last age has a death rate of 0")
    if not np.isin(rows["statistic"], READY).any():
        is_needed = (zeros["statistic"] == "exposure") & (zeros["age_start"] <= _SMOOTHED_FROM)
        refuse(zeros[is_needed], "nobody is exposed, so there is no rate")
    dying = rows[rows["statistic"] != "exposure"]
    for of_sex in _by_sex(dying):
        if not of_sex["value"].any():
            refuse(of_sex, "nobody dies at any age")
    old = dying[dying["age_start"] >= _SMOOTHED_FROM]
    is_smoothed = not (_widths(old) > 1).any() and (old["age_start"] >= _PROTOCOL_OPEN_AGE).any()
    for of_sex in _by_sex(old) if np.isnan(old["age_end"]).any() else ():
        if np.count_nonzero(of_sex["value"]) < (3 if is_smoothed else 1):
            refuse(of_sex, "from this age there are too few deaths to fit a curve")


def _between_faults(sources: Sequence[Series], year: int, first_age: int) -> list[pd.DataFrame]:
    """Return each series' rows above any fault at young ages and below any at very old ages."""
    tables = [series.of_year(year) for series in sources]
    faults = [fault for series in sources for fault in series.faults if fault.year == year]
    if old := [fault.age for fault in faults if fault.age >= OLDEST_NEEDED]:
        tables = [table[table["age_end"] <= min(old)] for table in tables]
    if young := [fault for fault in faults if fault.age < OLDEST_NEEDED]:
        last = max(young, key=lambda fault: fault.age)
        tables = [table[table["age_start"] > last.age] for table in tables]
        if not all(table["age_start"].min() <= first_age for table in tables):
            raise last.error
    return tables


def _on_common_ages(rows: pd.DataFrame) -> pd.DataFrame:
    """Return deaths and people from separate tables, summed to the age groups that all share."""
    parts = [part for _, part in rows.groupby(["sex", "statistic"])]
    bounds = set.intersection(
        *({*part["age_start"], *part["age_end"].fillna(np.inf)} for part in parts)
    )
    edges = np.array([-np.inf, *sorted(bounds), np.nan])
    groups = np.searchsorted(edges[:-1], rows["age_start"], side="right")
    rows = rows.assign(age_start=edges[groups - 1], age_end=edges[groups])
    rows = rows[np.isfinite(rows["age_start"]) & rows["age_end"].notna()]
    sums = rows.groupby([name for name in rows if name != "value"], as_index=False)["value"].sum()
    return sums.replace({"age_end": {np.inf: np.nan}})


def rows_of(sources: Sequence[Series], year: int, first_age: int = 0) -> pd.DataFrame:
    """Return one year of a population, or refuse it if it makes no life table from `first_age`."""
    for series in sources:
        if series.may_be_projected and year < series.projected_from:
            raise InputError(
                series.file.source,
                f"it holds a projection, and does not say whether {year} is observed or projected",
                "Give the first projected year in its [[mortality]] entry, as in projected_from = "
                "2023. If no year is projected, give the year after its last.",
            )
    tables = _between_faults(sources, year, first_age)
    for series, table in zip(sources, tables, strict=True):
        _check_values(series, table, year)
    rows = pd.concat(tables).assign(population=sources[0].population)
    if sources[0].publisher != "mortality":
        return rows
    if len(sources) > 1 and set(rows["statistic"]) == {"deaths", "exposure"}:
        return _on_common_ages(rows)
    ends = rows.groupby("sex")["age_end"].max()  # men's ages often end before women's
    return rows[rows["age_end"] <= ends.min()] if OLDEST_NEEDED <= ends.min() < ends.max() else rows


def _check_ages(sources: list[Series], name: str, rows: np.ndarray, needed: range) -> float:
    """Return the first age that both sexes have, or refuse ages that cannot make a life table."""
    used, source = _for_life_table(rows), sources[0].file.source
    first = max(of_sex["age_start"].min() for of_sex in _by_sex(used) if len(of_sex))
    used = used[used["age_start"] >= first]
    ends = [
        (min(starts), max(np.fmax(starts, of_sex["age_end"])), np.isnan(of_sex["age_end"]).any())
        for of_sex in _by_sex(used)
        if len(starts := of_sex["age_start"])
    ]
    hint = "".join(f" In this file, {warning}" for one in sources for warning in one.warnings)
    if len(ends) < 2 or ends[0] != ends[1]:
        problem = f"the ages of {name} do not start and end alike for women and men"
        raise InputError(source, problem, f"Give both sexes the same ages.{hint}")
    if first > needed.start:
        problem = (
            f"the mortality of {name} starts at age {first:g}, and the study needs {needed.start}"
        )
        raise InputError(
            source, problem, f"Add the missing ages, or change life_expectancy_at.{hint}"
        )
    _, reach, is_open = ends[0]
    is_whole = is_open and np.isin(used["statistic"], READY).all() and not (_widths(used) > 1).any()
    if reach < (min(_EARLIEST_END, needed.stop) if is_whole else _EARLIEST_END):
        problem = f"the mortality of {name} tells no ages apart from {reach:g}, which is too early"
        remedy = f"Give ages up to {_EARLIEST_END}+ at least; 90+ or later is better."
        raise InputError(source, problem, remedy + hint)
    if min(map(len, _by_sex(used))) < _FEWEST_GROUPS:
        problem = f"the mortality of {name} has fewer than {_FEWEST_GROUPS} age groups"
        raise InputError(source, problem, "Give it by single ages, or in groups of 5 or 10 years.")
    return float(first)


def _warnings(rows: np.ndarray) -> Iterator[str]:
    used = _for_life_table(rows)
    if (_widths(used[used["age_end"] > 50]) > _WIDEST_GROUP).any():
        yield f"its age groups are wider than {_WIDEST_GROUP} years, so its results are rough."
    if (end := used["age_end"].max()) < _LATE_END:  # an open end is NaN, and so is not below it
        message = f"its death rates from age {end:g} are extrapolated."
        if not ((rows["age_start"] >= end) & (rows["statistic"] == "deaths")).any():
            message += " Deaths cannot be counted in an age group that reaches past it."
        yield message


def signs_of_mistakes(
    sources: Sequence[Series], table: pd.DataFrame, year: int, first_age: int
) -> list[str]:
    """Return what a year's rows, and the words around them, show to be wrong or doubtful."""
    caveats = [series.caveats[year] for series in sources if year in series.caveats]
    if sources[0].publisher in TRUSTED_PUBLISHERS:
        return caveats
    found = doubts(_records(table), year, first_age)
    if sources[0].publisher in _ONLY_WARNED_OF:
        return [*caveats, *(Advice(mistake.cause, mistake.remedy) for mistake in found)]
    return [*caveats, *found]


def checked_year(sources: list[Series], year: int, ages: range) -> tuple[pd.DataFrame, list[str]]:
    """Return a year's rows from the first age that both sexes have, and warnings about them."""
    table = rows_of(sources, year, ages.start)
    rows = _records(table)
    is_kept = rows["age_start"] >= _check_ages(
        sources, f"{sources[0].population} in {year}", rows, ages
    )
    signs = signs_of_mistakes(sources, table[is_kept], year, ages.start)
    return table[is_kept], [*_warnings(rows[is_kept]), *signs]
