"""One year's life tables by race, as probabilities of death at single ages."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from lifegap.ingest.errors import InputError, OptionError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality.checks import rows_of, signs_of_mistakes
from lifegap.ingest.mortality.files import MortalityFiles, recognised
from lifegap.ingest.mortality.plain import PlainTable
from lifegap.ingest.mortality.series import Series, TableOptions
from lifegap.ingest.mortality.years import (
    Year,
    complete_years,
    latest_year,
    projection_warnings,
    sources_of,
)
from lifegap.ingest.options import Entry
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.values import plain_name

# Later ages repeat the last probability of death, which must therefore be of a high age.
_LOWEST_LAST_AGE = 95
_NO_YEAR = 0
_NON_HISPANIC = "non_hispanic_"

ByGroup = dict[str, list[Series]]
# Makes life tables from a column per statistic, given the least age that they must reach.
Complete = Callable[[pd.DataFrame, int], pd.DataFrame]


@dataclass(frozen=True)
class LifeTables:
    rows: pd.DataFrame  # race, sex, age and death_probability
    source: str
    is_approximated: bool


def groups_in(finder: FileFinder, path: str, entry: Entry, name: str, year: Year) -> ByGroup:
    """Return the life tables at `path` by group, under `name`. Undated tables are of `year`."""
    found, options = finder.sources(path, entry.encoding), TableOptions()
    sources = [entry.described(source, has_header=False) for source in found]
    table = recognised(finder, sources[0], options) if len(sources) == 1 else None
    if isinstance(table, PlainTable) and [
        "year" in layout.stated_keys for layout in table.layouts
    ] == [False]:
        options = TableOptions(_NO_YEAR if year == "latest" else year)
    files = MortalityFiles([name], finder=finder)
    if not files.add(sources, name, options):
        remedy = "Give NCHS's life tables, or a table with year, race, sex, age, death_probability."
        raise InputError(finder.locate(path), "it holds no life tables", remedy)
    if files.hmd.files:
        remedy = "Put them under [[mortality]], and name one as the cohort's population."
        raise InputError(finder.locate(path), "it holds HMD's files", remedy)
    groups = defaultdict(list)
    for series in (one for held in files.series.values() for one in held):
        groups[plain_name(series.group) or "all"].append(series)
    return groups


def groups_of(files: MortalityFiles, name: str) -> ByGroup:
    """Return a population's series by race, where "USA" gives all and "USA black" gives black."""
    groups = {
        plain_name(series[0].group): series
        for full_name, series in files.series.items()
        if series and full_name == f"{name} {series[0].group}"
    }
    if name in files.populations or not groups:
        files.years(name)
        groups["all"] = files.series[name]
    return groups


def _year(series: list[Series], years: set[int], asked: Year) -> int:
    if not years:
        raise OptionError("", "its life tables have no year with both sexes", "Add the other's.")
    if asked != "latest" and asked not in years:
        problem = f"its life tables lack {asked}; the last is of {max(years)}"
        raise OptionError("mortality_year", problem, "Choose one of their years.")
    return latest_year(series, years) if asked == "latest" else asked


def _probabilities(rows: pd.DataFrame, complete: Complete) -> pd.DataFrame:
    """Return probabilities of death by sex and single age, as given or else from a life table."""
    keys = ["sex", "age_start", "age_end"]
    wide = rows.set_index([*keys, "statistic"])["value"].unstack().reset_index()
    closed = wide.dropna(subset="age_end")
    is_single = (closed["age_end"] == closed["age_start"] + 1).all()
    reach = closed.groupby("sex")["age_start"].max().min()
    if "death_probability" in wide and is_single and reach >= _LOWEST_LAST_AGE:
        return closed.assign(age=closed["age_start"], is_mortality_approximated=False)
    tables = complete(wide, _LOWEST_LAST_AGE + 1)
    return tables[tables["age"] < tables.groupby("sex")["age"].transform("max")]


def _check(source: object, race: str, rows: pd.DataFrame, first_age: int) -> None:
    for sex, of_sex in rows.groupby("sex"):
        usable = of_sex["age"][of_sex["death_probability"].between(0, 1, inclusive="neither")]
        if lacking := sorted(set(range(first_age, int(of_sex["age"].max()) + 1)) - set(usable)):
            raise InputError(
                source,
                f"the life table for {race} {sex}s has no probability of death above 0 and below "
                f"1 at the ages {listed(lacking, 6)}",
                f"Years of life lost need one at every age from {first_age}. Group ages if they "
                "have no deaths.",
            )


def read_by_race(
    groups: ByGroup, name: str, asked: Year, first_age: int, complete: Complete
) -> Reading[LifeTables]:
    """Return one year's life tables for each race. Results call their source `name`."""
    years = {group: complete_years(series) for group, series in groups.items()}
    every = [one for series in groups.values() for one in series]
    year = _year(every, {one for held in years.values() for one in held}, asked)
    by_race, files, warnings = {}, [], []
    # A cohort's white and black people are not Hispanic, so such a table wins where both are given.
    for group in sorted(groups, key=lambda name: (name.startswith(_NON_HISPANIC), name)):
        if year not in years[group]:
            warning = f"the life tables of {group} lack {year} for a sex, so they are not used."
            warnings.append(warning)
            continue
        race, sources = group.removeprefix(_NON_HISPANIC), sources_of(groups[group], year)
        rows = rows_of(sources, year, first_age)
        by_race[race] = _probabilities(rows, complete).assign(race=race)
        _check(sources[0].file.source, race, by_race[race], first_age)
        warnings += signs_of_mistakes(sources, rows, year, first_age)
        warnings += [warning for series in sources for warning in series.warnings]
        warnings += projection_warnings(sources, [year])
        files += [series.file for series in sources]
    rows, source = pd.concat(by_race.values()), name if year == _NO_YEAR else f"{name}, {year}"
    tables = LifeTables(rows, source, bool(rows["is_mortality_approximated"].any()))
    return Reading(tables, files, warnings=warnings)
