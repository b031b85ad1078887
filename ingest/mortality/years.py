"""Choosing years of mortality, and for each the one complete source of a population's."""

from collections.abc import Collection, Mapping, Sequence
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
    """The years in which each of `sexes` has death rates, or deaths and exposure."""
    held = {part for one in series for part, values in one.parts.items() if values}

    def is_complete(year: int, sex: str) -> bool:
        counts = {(year, sex, "deaths"), (year, sex, "exposure")}
        return (year, sex, "death_rate") in held or counts <= held

    years = sorted({year for year, _, _ in held})
    return [year for year in years if all(is_complete(year, sex) for sex in sexes)]


def sources_of(series: Sequence[Series], year: int) -> list[Series]:
    """The series that speak of `year`. Two that say the same thing of it are refused."""
    parts = [(one, own) for one in series if (own := {p for p in one.parts if p[0] == year})]
    for (first, in_first), (second, in_second) in combinations(parts, 2):
        if in_first & in_second or first.publisher != second.publisher:
            raise InputError(
                first.file.source,
                f"it and {second.file.source} are two sources for {first.population} in {year}",
                "Keep one: narrow the [[mortality]] paths, or give the other a name of its own "
                'with population = "...".',
            )
    return [one for one, _ in parts]


def spans(years: list[int]) -> str:
    runs = [
        [year for _, year in run] for _, run in groupby(enumerate(years), lambda p: p[1] - p[0])
    ]
    return listed(f"{run[0]}-{run[-1]}" if len(run) > 1 else run[0] for run in runs)


def _can_pool(series: Sequence[Series], years: range) -> bool:
    """Whether every one of `years` has the same statistics of one publisher, by the same ages."""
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
    return any(year >= one.projected_from for one in series)


def _latest(series: Mapping[str, Sequence[Series]], held: Held) -> int:
    """The latest that is not a projection, if there is one."""
    if common := set.intersection(*map(set, held.values())):
        past = [year for year in common if not any(is_projected(series[n], year) for n in held)]
        return max(past or common)
    own = listed(f"{population} ({spans(years)})" for population, years in held.items())
    cause = f"its populations have no year of mortality in common: {own}"
    raise OptionError("subgroup_populations", cause, "Add files that give them all one year.")


def chosen_periods(
    series: Mapping[str, Sequence[Series]], held: Held, asked: Collection[Year], pooled: int
) -> Reading[list[range]]:
    """The `pooled` years up to each of those `asked`, which every population of `held` has."""
    lasts = {_latest(series, held) if year == "latest" else year for year in asked or ["latest"]}
    periods = [range(last - pooled + 1, last + 1) for last in sorted(lasts)]
    for years, (name, own) in product(periods, held.items()):
        if (lacking := max(set(years).difference(own), default=None)) is not None:
            cause = f"the mortality files for {name} lack {lacking}; they have {spans(own)}"
            key = "mortality_year" if lacking == years[-1] else "pool_years"
            raise OptionError(key, cause, "Choose from those years, or get newer files.")
        if pooled > 1 and not _can_pool(series[name], years):
            cause = f"{name}'s years {years[0]}-{years[-1]} differ in their source or ages"
            raise OptionError("pool_years", cause, "Pool years of one source.")
    warning = f"it has no mortality_year, so the latest, {max(lasts)}, is used."
    return Reading(periods, warnings=[] if asked else [warning])


def _read_checked(used: Sequence[Series], years: list[int]) -> Reading[pd.DataFrame]:
    rows = pd.concat(one.rows[one.rows["year"].isin(years)] for one in used)
    projected = sorted(year for year in years if is_projected(used, year))
    warning = f"its death rates for {spans(projected)} are the UN's projection, and not observed."
    notes = [note for one in used for note in one.notes]
    rows = rows.assign(population=used[0].population)
    return Reading(rows, [one.file for one in used], notes, [warning] * bool(projected))


def read_periods(
    series: Sequence[Series], periods: Sequence[range], ages: range
) -> Reading[pd.DataFrame]:
    """One population's rows for each year of `periods`, once. They must cover `ages`."""
    sources = {year: sources_of(series, year) for years in periods for year in years}
    used = list({id(one): one for own in sources.values() for one in own}.values())
    if all(one.is_checked for one in used):
        return _read_checked(used, list(sources))
    checked = [checked_year(own, year, ages) for year, own in sources.items()]
    notes = [note for one in used for note in one.notes]
    notes += [
        own.note for year in sources for one in used for own in one.faults if own.year == year
    ]
    warnings = [warning for _, own in checked for warning in own]
    warnings += [warning for one in used for warning in one.warnings]
    for years in periods:
        own = [one for year in years for one in sources[year]]
        if len(releases := {one.release for one in own if one.release}) > 1:
            cause = f"its HMD files are of different releases ({listed(sorted(releases))})"
            warnings.append(Advice(cause, "HMD revises past years, so download them together."))
        if len(years) > 1 and any(part[2] in READY for one in own for part in one.parts):
            notes.append("its pooled death rates are plain means of each year's.")
    by_year = {year: rows for year, (rows, _) in zip(sources, checked, strict=True)}
    for years in periods:  # years that are pooled must start at one age
        first = max(by_year[year]["age_start"].min() for year in years)
        by_year |= {year: by_year[year][by_year[year]["age_start"] >= first] for year in years}
    rows = pd.concat(by_year.values())
    return Reading(rows, [one.file for one in used], notes, warnings)
