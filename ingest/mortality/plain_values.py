"""The values of a plain table of mortality. A bad value stops only a study that needs it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lifegap.ingest.errors import Advice
from lifegap.ingest.mortality.plain_ages import LIFE_TABLE, POPULATION
from lifegap.ingest.mortality.series import OLDEST_NEEDED, READY, Fault, TableOptions
from lifegap.ingest.tables.batch import AMBIGUOUS, Batch
from lifegap.ingest.tables.reshaping.headings import per_how_many
from lifegap.ingest.tables.reshaping.rows import Tidy
from lifegap.ingest.tables.reshaping.shape import Naming
from lifegap.ingest.tables.values import Floats, parse_numbers
from lifegap.ingest.tables.words import kinds_in

# A population counted on one day is averaged with the count at the other end of the year. That
# count is the next year's (1) or the previous year's (-1).
DATED = {"population_at_start": 1, "population_at_end": -1}
PEOPLE = ("exposure", "population", *DATED)

_HIGHEST_RATE = 2.0  # at which everyone dies within the year
_RADIX = 100_000
_WHICH_MARK = 'If 1.234 is over 1,000, set decimal_mark = "," in [[mortality]]; if not, ".".'
_PER = "If it is per 1,000 or 100,000, say so in the [[mortality]] entry: rate_per = 1000."


@dataclass(frozen=True)
class Bad:
    """The rows whose cell in the column `name` has one fault."""

    rows: pd.DataFrame
    name: str
    problem: str
    remedy: str


def numbers(tidy: Tidy, options: TableOptions) -> dict[str, Floats]:
    """Return each statistic's values, with NaN for an empty cell and infinity for other text."""
    batch, found = tidy.batch, {}
    for name, heading in tidy.headings.items():
        is_count = name in ("deaths", *PEOPLE, "survivors")
        if batch.columns[name].type != "string":
            found[name] = batch.numbers(name)
        else:
            parsed = parse_numbers(batch.texts(name), batch.decimal_mark, is_count)
            batch.refuse(parsed.is_ambiguous, name, AMBIGUOUS, _WHICH_MARK)
            found[name] = np.where(parsed.is_malformed, np.inf, parsed.values)
        if is_count and kinds_in(heading.text, "thousands"):
            found[name] = found[name] * 1000
        if name in READY:
            found[name] = found[name] / (options.rate_per or per_how_many(heading.text) or 1)
    return found


def _bad_cells(rows: pd.DataFrame) -> Iterator[tuple[pd.Series, str, str, str]]:
    for name in rows.columns.intersection(["deaths", *PEOPLE, *READY, "survivors"]):
        is_empty = rows[name].isna()
        if name == "death_probability":  # the open age's is always 1
            is_empty &= rows["age_end"].notna()
        if name in DATED:  # the count at one end of the year can stand for both
            is_empty = rows[rows.columns.intersection(list(DATED))].isna().all(axis=1)
        yield is_empty, name, "stands where a number is needed", "Fill it in."
        yield np.isinf(rows[name]), name, "is not a number", "Mend the cell."
        yield rows[name] < 0, name, "is negative", "Mend the cell."
    people = rows.columns.intersection(PEOPLE)
    if "death_rate" in rows:
        yield rows["death_rate"] >= _HIGHEST_RATE, "death_rate", "is too high for a rate", _PER
    elif "death_probability" in rows:
        yield rows["death_probability"] > 1, "death_probability", "is not a probability", _PER
    elif "survivors" in rows:
        is_rising = rows.groupby(LIFE_TABLE)["survivors"].diff() > 0
        remedy = "Survivors can only fall with age. Mend the cell, or say what the column holds."
        yield is_rising, "survivors", "is more than at the age before", remedy
    elif "deaths" in rows and len(people):
        # Among a handful of the very old, deaths can outnumber the person-years.
        is_high = rows["deaths"] > np.maximum(_HIGHEST_RATE * rows[people[0]], 30)
        remedy = "Give the population in people, not in thousands; or check the columns' order."
        yield is_high, "deaths", "is more than twice its population", remedy


def judged(rows: pd.DataFrame) -> tuple[pd.DataFrame, list[Bad]]:
    """Return the rows with each bad value set to infinity, which keeps its row, and the faults."""
    found, marked = [], rows.copy()
    is_new = pd.Series(True, rows.index)
    for is_bad, name, problem, remedy in _bad_cells(rows):
        found.append(Bad(rows[is_bad & is_new], name, problem, remedy))
        marked.loc[is_bad, name] = np.inf
        is_new &= ~is_bad
    return marked, found


def _bad_ages(batch: Batch, rows: pd.DataFrame) -> list[Bad]:
    name = "age_start" if "age_start" in batch.columns else "age"
    starts, ends = rows["age_start"], rows["age_end"].fillna(np.inf)
    due = (
        rows.assign(end=ends)
        .sort_values("age_start", kind="stable")
        .groupby(LIFE_TABLE)["end"]
        .shift()
    )
    due, rule = due.reindex(rows.index), "Give each age once for each year and sex."
    return [
        Bad(
            rows[starts >= ends],
            name,
            "starts a range that is empty or backwards",
            "An end is excluded, as in 50-60, 60-70.",
        ),
        Bad(
            rows[starts < due].assign(age_start=OLDEST_NEEDED - 1),
            name,
            "overlaps another age",
            rule,
        ),
        Bad(
            rows.assign(age_start=due)[starts > due],
            name,
            "leaves a gap after the age before",
            rule,
        ),
    ]


def closed(batch: Batch, rows: pd.DataFrame, found: list[Bad]) -> tuple[pd.DataFrame, list[Bad]]:
    """Return the rows and faults, with a rate or NaN for the open age's probability of 1."""
    found, is_open = [*found, *_bad_ages(batch, rows)], rows["age_end"].isna()
    if "death_rate" in rows:
        remedy = "Pool the oldest ages, so that the last has some deaths."
        found.append(
            Bad(
                rows[is_open & (rows["death_rate"] == 0)],
                "death_rate",
                "cannot close a life table",
                remedy,
            )
        )
    if "death_probability" not in rows:
        return rows, found
    dying, years_left = (
        rows["death_probability"],
        rows.get("life_expectancy", np.nan * rows["year"]),
    )
    years_left = years_left.where((years_left > 0) & np.isfinite(years_left))
    is_last = rows["age_start"] == rows.groupby(LIFE_TABLE)["age_start"].transform("max")
    is_closed_by_publisher = (
        is_last & years_left.notna() & (is_open | (rows["age_start"] >= OLDEST_NEEDED - 1))
    )
    is_open |= ((dying == 1) & is_last) | is_closed_by_publisher
    is_bad = (is_open != (dying.fillna(1) == 1)) & ~is_closed_by_publisher
    remedy = "Only the last, open age has a probability of 1. If these are rates, name them so."
    found.append(Bad(rows[is_bad], "death_probability", "does not fit its ages", remedy))
    return rows.assign(
        age_end=rows["age_end"].mask(is_open),
        death_probability=dying.mask(is_open),
        death_rate=1 / years_left.where(is_open),
    ), found


def by_population(batch: Batch, found: list[Bad]) -> dict[tuple[str, str], list[Fault]]:
    """Return each population's faults.

    For each year and kind of fault, only the nearest on either side of OLDEST_NEEDED is kept, since
    those two decide which ages can be used.
    """
    faults = defaultdict(list)
    for bad in found:
        rows = bad.rows.assign(is_old=bad.rows["age_start"] >= OLDEST_NEEDED)
        rows["distance"] = (rows["age_start"] - OLDEST_NEEDED).abs()
        nearest = rows.sort_values("distance", kind="stable").drop_duplicates(
            [*POPULATION, "year", "is_old"]
        )
        for row in nearest.itertuples():
            error = batch.error(row.Index, bad.name, bad.problem, bad.remedy)
            faults[row.place, row.group].append(Fault(row.year, row.age_start, error))
    return faults


def _of_year_beside(rows: pd.DataFrame, name: str) -> pd.Series:
    """Return the count at the other end of each row's year, from the next or the previous year."""
    keys = [*LIFE_TABLE, "age_start", "age_end"]
    others = rows[np.isfinite(rows[name])].drop_duplicates(keys)
    others = others.assign(year=others["year"] - DATED[name])
    return rows[keys].merge(others, "left", keys)[name].set_axis(rows.index)


def with_exposure(
    rows: pd.DataFrame, dated: str | None
) -> tuple[pd.DataFrame, dict[tuple[str, str], dict[int, str]]]:
    """Return the rows with people as exposure, and caveats by population and year.

    For counts on one day, exposure is the mean of the counts that start and end the year. `dated`
    says which of those a column `population` holds, if the title or the study tells.
    """
    caveats: dict[tuple[str, str], dict[int, str]] = defaultdict(dict)
    rows = rows.rename(columns={"population": dated if dated in DATED else "exposure"})
    if rows.columns.intersection(list(DATED)).empty:
        return rows, caveats
    given = rows.reindex(columns=[*LIFE_TABLE, "age_start", "age_end", *DATED])
    start, end = DATED
    counts = pd.DataFrame(
        {
            start: given[start].fillna(_of_year_beside(given, end)),
            end: given[end].fillna(_of_year_beside(given, start)),
        }
    )
    for name, other in ((start, end), (end, start)):
        is_alone = given[name].notna() & counts[other].isna() & (rows["age_start"] < OLDEST_NEEDED)
        lacking = rows.loc[is_alone, [*POPULATION, "year"]].drop_duplicates()
        for place, group, year in lacking.itertuples(index=False):
            caveats[place, group][year] = Advice(
                f"its population of {year} is that of one day, which biases the death rates a "
                "little",
                f"Add the count of {year + DATED[name]}, at the same ages.",
            )
    exposure = counts.mean(axis=1).where(given[list(DATED)].notna().any(axis=1))
    return rows.assign(exposure=exposure), caveats


def without_table_deaths(rows: pd.DataFrame, tidy: Tidy) -> tuple[pd.DataFrame, list[str]]:
    """Return the rows without their deaths, and a warning, if those are a life table's dx."""
    heading = tidy.headings.get("deaths")
    if (
        not heading
        or heading.naming == Naming.STUDY
        or "exposure" in rows
        or not set(READY) & set(rows)
    ):
        return rows, []
    if not rows.groupby(LIFE_TABLE)["deaths"].sum().between(0.97 * _RADIX, 1.001 * _RADIX).all():
        return rows, []
    problem = (
        f"its deaths sum to {_RADIX:,} by sex, as a life table's dx do, so none are attributed"
    )
    remedy = f'If they are real, say so: columns = {{ deaths = "{heading.text}" }}.'
    return rows.drop(columns="deaths"), [Advice(problem, remedy)]
