"""Choosing the years of mortality, and for each year a population's one complete source."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from itertools import combinations, groupby, product
from typing import Literal

import pandas as pd

from lifegap.ingest.errors import Advice, InputError, OptionError, listed
from lifegap.ingest.mortality.checks import checked_year
from lifegap.ingest.mortality.series import COLUMNS, READY, Series
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.vocabulary import SEXES

Year = int | Literal["latest"]
Held = Mapping[str, list[int]]  # each population's complete years


def complete_years(series: Sequence[Series], sexes: Sequence[str] = SEXES) -> list[int]:
    """Return the years in which each of `sexes` has death rates, or deaths and exposure."""
    held = {part for one in series for part, values in one.parts.items() if values}

    def is_complete(year: int, sex: str) -> bool:
        counts = {(year, sex, "deaths"), (year, sex, "exposure")}
        return (year, sex, "death_rate") in held or counts <= held

    years = sorted({year for year, _, _ in held})
    return [year for year in years if all(is_complete(year, sex) for sex in sexes)]


def sources_of(series: Sequence[Series], year: int) -> list[Series]:
    """Return the series that have rows of `year`. Refuse two that give the same statistic."""
    parts = [
        (one, of_year) for one in series if (of_year := {p for p in one.parts if p[0] == year})
    ]
    for (first, in_first), (second, in_second) in combinations(parts, 2):
        if in_first & in_second or first.publisher != second.publisher:
            raise InputError(
                first.file.source,
                f"it and {second.file.source} are two sources for {first.population} in {year}",
                "Keep one: narrow the [[mortality]] paths, or give the other a name of its own "
                'with population = "...". If they are the halves of one table, by age, give both '
                "ranges in one path, as in #A4:C54,E4:G53.",
            )
    return [one for one, _ in parts]


def spans(years: list[int]) -> str:
    runs = [
        [year for _, year in run] for _, run in groupby(enumerate(years), lambda p: p[1] - p[0])
    ]
    return listed(f"{run[0]}-{run[-1]}" if len(run) > 1 else run[0] for run in runs)


def _can_pool(series: Sequence[Series], years: range) -> bool:
    """Return whether all `years` have the same statistics and ages, from one publisher."""
    shapes = {
        frozenset(
            (one.publisher, *row)
            for one in sources_of(series, year)
            for row in one.of_year(year)[COLUMNS[1:5]].fillna(-1).itertuples(index=False)
        )
        for year in years
    }
    return len(shapes) == 1


def is_projected(series: Sequence[Series], year: int) -> bool:
    return any(year >= one.projected_from and year in one.years for one in series)


def projection_warnings(series: Sequence[Series], years: Collection[int]) -> list[str]:
    projected = sorted(year for year in years if is_projected(series, year))
    warning = f"its death rates for {spans(projected)} are a projection, and not observed."
    return [warning] if projected else []


def latest_year(series: Sequence[Series], years: Collection[int]) -> int:
    """Return the last of `years` that is observed or, if none is, the last that has begun."""
    observed = [year for year in years if not is_projected(series, year)]
    if past := observed or [year for year in years if year <= date.today().year]:
        return max(past)
    problem = f"its mortality has no latest year, since all lie ahead: {spans(sorted(years))}"
    raise OptionError("mortality_year", problem, "Name one of those, or add observed years.")


def _latest(series: Mapping[str, Sequence[Series]], held: Held) -> int:
    """Return the latest year that all populations have, preferring one that is not projected."""
    if common := set.intersection(*map(set, held.values())):
        return latest_year([one for name in held for one in series[name]], common)
    described = listed(f"{population} ({spans(years)})" for population, years in held.items())
    problem = f"its populations have no year of mortality in common: {described}"
    raise OptionError("subgroup_populations", problem, "Add files that give them all one year.")


def chosen_periods(
    series: Mapping[str, Sequence[Series]], held: Held, asked: Collection[Year], pooled: int
) -> Reading[list[range]]:
    """Return the `pooled` years up to each year `asked`. Every population must have them all."""
    lasts = {_latest(series, held) if year == "latest" else year for year in asked or ["latest"]}
    periods = [range(last - pooled + 1, last + 1) for last in sorted(lasts)]
    for years, (name, available) in product(periods, held.items()):
        if (lacking := max(set(years).difference(available), default=None)) is not None:
            problem = f"the mortality files for {name} lack {lacking}; they have {spans(available)}"
            key = "mortality_year" if lacking == years[-1] else "pool_years"
            raise OptionError(key, problem, "Choose from those years, or get newer files.")
        if pooled > 1 and not _can_pool(series[name], years):
            problem = f"{name}'s years {years[0]}-{years[-1]} differ in their source or ages"
            raise OptionError("pool_years", problem, "Pool years of one source.")
    warning = f"it has no mortality_year, so the latest, {max(lasts)}, is used."
    return Reading(periods, warnings=[] if asked else [warning])


def _read_checked(used: Sequence[Series], years: list[int]) -> Reading[pd.DataFrame]:
    rows = pd.concat(one.rows[one.rows["year"].isin(years)] for one in used)
    notes = [note for one in used for note in one.notes]
    rows = rows.assign(population=used[0].population)
    return Reading(rows, [one.file for one in used], notes, projection_warnings(used, years))


def read_periods(
    series: Sequence[Series], periods: Sequence[range], ages: range
) -> Reading[pd.DataFrame]:
    """Return a population's rows for each year of `periods`, once. They must cover `ages`."""
    sources = {year: sources_of(series, year) for years in periods for year in years}
    used = list({id(one): one for of_year in sources.values() for one in of_year}.values())
    if all(one.is_checked for one in used):
        return _read_checked(used, list(sources))
    checked = [checked_year(of_year, year, ages) for year, of_year in sources.items()]
    notes = [note for one in used for note in one.notes]
    notes += [
        fault.note for year in sources for one in used for fault in one.faults if fault.year == year
    ]
    warnings = [warning for _, found in checked for warning in found]
    warnings += [warning for one in used for warning in one.warnings]
    warnings += projection_warnings(used, sources)
    for years in periods:
        of_period = [one for year in years for one in sources[year]]
        if len(releases := {one.release for one in of_period if one.release}) > 1:
            problem = f"its HMD files are of different releases ({listed(sorted(releases))})"
            warnings.append(Advice(problem, "HMD revises past years, so download them together."))
        if len(years) > 1 and any(part[2] in READY for one in of_period for part in one.parts):
            notes.append("its pooled death rates are plain means of each year's.")
    by_year = {year: rows for year, (rows, _) in zip(sources, checked, strict=True)}
    for years in periods:  # years that are pooled must start at one age
        first = max(by_year[year]["age_start"].min() for year in years)
        by_year |= {year: by_year[year][by_year[year]["age_start"] >= first] for year in years}
    rows = pd.concat(by_year.values())
    return Reading(rows, [one.file for one in used], notes, warnings)
