"""Deaths by sex and single age, from a separate table or from mortality series."""

from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from lifegap.ingest.errors import Advice, InputError, listed
from lifegap.ingest.mortality.checks import rows_of
from lifegap.ingest.mortality.series import Series
from lifegap.ingest.mortality.years import sources_of
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.table import read_table
from lifegap.ingest.tables.vocabulary import SEXES, read_sexes

_KEYS = ["year", "race", "sex", "age"]
_RACES = {"all_races": "all", "total": "all", "black_or_african_american": "black"}
_RACES |= {f"non_hispanic_{race}": race for race in ("white", "black")}


def _rows(source: Source) -> tuple[pd.DataFrame, FileRead]:
    """Return a table's rows and its record. `year` is NaN and `race` is all if it lacks them."""
    remedy = "Standard deaths need sex, age and deaths."
    batch, read = read_table(source, "standard_deaths", ["sex", "age", "deaths"], _KEYS, remedy)
    batch.required("age")
    deaths = batch.required("deaths", can_be_thousands=True)
    batch.refuse(deaths < 0, "deaths", "is a negative number of deaths", "Mend the cell.")
    races = np.full(len(batch), "all", object)
    if "race" in batch.columns:
        batch.filled("race", "a race")
        races = batch.mapped("race", lambda word: _RACES.get(word, word), "", "")
    rows = pd.DataFrame(
        {
            "year": batch.years("year") if "year" in batch.columns else np.nan,
            "race": races,
            "sex": read_sexes(batch),
            "age": batch.ages("age").astype(int),
            "deaths": deaths,
        }
    )
    problem = "comes a second time for its year, race and sex"
    batch.refuse(rows.duplicated(_KEYS).to_numpy(), "age", problem, "Give one row for each.")
    return rows, read


def _gap(rows: pd.DataFrame, ages: Collection[int]) -> str | None:
    """Return why `rows` cannot give weights for `ages`, or None if they can."""
    for (race, sex), group in rows.groupby(["race", "sex"]):
        whose = sex if race == "all" else f"{race} {sex}"
        used = group[group["age"].isin(ages)]
        if lacking := sorted(set(ages) - set(used["age"])):
            return f"the {whose} deaths lack the ages {listed(lacking, 6)}"
        if not used["deaths"].any():
            return f"the {whose} deaths are all 0"
    return None


def read_standard_deaths(
    source: Source, ages: Collection[int], year: int, is_asked: bool = True
) -> Reading[pd.DataFrame]:
    """Return the deaths at `ages` in `year` or, if that was not asked for, in the only year."""
    (rows, read), warnings = _rows(source), []
    years = sorted(rows["year"].dropna().astype(int).unique())
    if not is_asked and len(years) == 1:
        year = int(years[0])
    elif not is_asked and not years:
        problem = f"its standard deaths name no year, so the totals take the prevalence of {year}"
        warnings.append(Advice(problem, "Set standard_year if they are of another."))
    elif years and year not in years:
        problem = f"it has no deaths of {year}, only of {listed(years)}"
        raise InputError(source, problem, "Set the cohort's standard_year to one of those.")
    rows = rows[rows["year"] == year] if years else rows.assign(year=year)
    if gap := _gap(rows, ages):
        remedy = f"Give deaths at every single age from {min(ages)} to {max(ages)}."
        raise InputError(source, gap, remedy)
    return Reading(rows[rows["age"].isin(ages)], [read], warnings=warnings)


def deaths_among(
    series: Sequence[Series], ages: Collection[int], year: int
) -> Reading[pd.DataFrame] | None:
    """Return the deaths in `year` from the first series that has each of the single `ages`."""
    for one in sources_of(series, year):
        rows = rows_of([one], year, min(ages)).query(
            "statistic == 'deaths' and age_end == age_start + 1"
        )
        rows = rows.assign(race="all", age=rows["age_start"], deaths=rows["value"])
        if len(rows) and not _gap(rows, ages):
            return Reading(rows[rows["age"].isin(ages)], [one.file])
    return None


def counts_among(series: Sequence[Series], ages: range, year: int) -> Reading[pd.DataFrame] | None:
    """Return one year's deaths and exposure, if its sources tell apart each of `ages`."""
    sources = sources_of(series, year)
    rows = rows_of(sources, year, ages[0])
    rows = rows[rows["statistic"].isin(["deaths", "exposure"]) & (rows["age_start"] >= ages[0])]
    counts = rows.pivot(index=["sex", "age_start"], columns="statistic", values="value")
    counts = counts.reindex(columns=["deaths", "exposure"])
    needed = counts.reindex(pd.MultiIndex.from_product([SEXES, ages]))
    if counts.isna().any(axis=None) or not (needed["exposure"] > 0).all():
        return None
    counts = counts.reset_index(names=["sex", "age"]).assign(year=year)
    return Reading(counts, [one.file for one in sources])
