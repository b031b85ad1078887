"""Loading the life tables to which a cohort's years of life lost are calibrated."""

from collections import defaultdict
from dataclasses import dataclass

import pandas as pd

from lifegap.analysis.cohorts.distribution import AGES
from lifegap.analysis.life_tables.populations import life_tables
from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality import plain
from lifegap.ingest.mortality.files import MortalityFiles
from lifegap.ingest.mortality.series import Series, TableOptions
from lifegap.ingest.mortality.years import complete_years, rows_of, sources_of
from lifegap.ingest.tables.values import plain_name
from lifegap.load.mortality import available_years, read_files
from lifegap.load.raw import RawWriter
from lifegap.study.cohort import Cohort
from lifegap.study.file import StudyFile

# Later ages repeat the last probability of death, which must therefore be of a high age.
_LOWEST_LAST_AGE = 95
_NO_YEAR = 0
_NON_HISPANIC = "non_hispanic_"

ByGroup = dict[str, list[Series]]


@dataclass(frozen=True)
class LifeTables:
    rows: pd.DataFrame  # race, sex, age and death_probability
    source: str
    is_approximated: bool


def _of_file(finder: FileFinder, cohort: Cohort) -> ByGroup:
    path, files = str(cohort.life_tables), MortalityFiles([cohort.id])
    sources, options = finder.find(path), TableOptions()
    table = plain.recognise(sources[0]) if len(sources) == 1 else None
    if table and "year" not in table:
        year = cohort.mortality_year
        options = TableOptions(_NO_YEAR if year == "latest" else year)
    if not files.add(sources, cohort.id, options):
        remedy = "Give NCHS's life tables, or a table with year, race, sex, age, death_probability."
        raise InputError(finder.locate(path), "it holds no life tables", remedy)
    if files.hmd_files:
        remedy = "Put them under [[mortality]], and name one as the cohort's population."
        raise InputError(finder.locate(path), "it holds HMD's files", remedy)
    groups = defaultdict(list)
    for series in (one for own in files.series.values() for one in own):
        groups[plain_name(series.group) or "all"].append(series)
    return groups


def _of_population(finder: FileFinder, file: StudyFile, cohort: Cohort) -> ByGroup:
    """The population itself stands for every race, and "USA black", say, for that one."""
    name = str(cohort.population)
    files = read_files(finder, file, [name])
    groups = {
        plain_name(own[0].group): own
        for full_name, own in files.series.items()
        if own and full_name == f"{name} {own[0].group}"
    }
    if name in files.populations or not groups:
        available_years(files, file, name, f"[[cohort]] '{cohort.id}', key 'population'")
        groups["all"] = files.series[name]
    return groups


def _year(file: StudyFile, cohort: Cohort, years: set[int]) -> int:
    place = f"[[cohort]] '{cohort.id}'"
    if not years:
        raise file.error(place, "its life tables have no year with both sexes", "Add the other's.")
    if cohort.mortality_year == "latest":
        return max(years)
    if cohort.mortality_year not in years:
        cause = f"its life tables lack {cohort.mortality_year}; the last is of {max(years)}"
        raise file.error(f"{place}, key 'mortality_year'", cause, "Choose one of their years.")
    return cohort.mortality_year


def _probabilities(sources: list[Series], year: int) -> pd.DataFrame:
    """By sex and single age: as given if they are, and otherwise from a life table."""
    rows = pd.concat([rows_of(series, year) for series in sources])
    keys = ["sex", "age_start", "age_end"]
    wide = rows.set_index([*keys, "statistic"])["value"].unstack().reset_index()
    closed = wide.dropna(subset="age_end")
    is_single = (closed["age_end"] == closed["age_start"] + 1).all()
    reach = closed.groupby("sex")["age_start"].max().min()
    if "death_probability" in wide and is_single and reach >= _LOWEST_LAST_AGE:
        return closed.assign(age=closed["age_start"], is_mortality_approximated=False)
    tables = life_tables(wide.assign(period_id=0), _LOWEST_LAST_AGE + 1).to_pandas()
    return tables[tables["age"] < tables.groupby("sex")["age"].transform("max")]


def _check(source: object, race: str, rows: pd.DataFrame) -> None:
    for sex, own in rows.groupby("sex"):
        usable = own["age"][own["death_probability"].between(0, 1, inclusive="neither")]
        if lacking := sorted(set(range(AGES[0], int(own["age"].max()) + 1)) - set(usable)):
            raise InputError(
                source,
                f"the life table for {race} {sex}s has no probability of death above 0 and below "
                f"1 at the ages {listed(lacking, 6)}",
                f"Years of life lost need one at every age from {AGES[0]}. Group ages if they "
                "have no deaths.",
            )


def read_life_tables(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort
) -> LifeTables:
    groups = (
        _of_file(finder, cohort) if cohort.life_tables else _of_population(finder, file, cohort)
    )
    years = {group: complete_years(own) for group, own in groups.items()}
    year = _year(file, cohort, {one for own in years.values() for one in own})
    by_race = {}
    # A cohort's white and black people are not Hispanic, so such a table wins where both are given.
    for group in sorted(groups, key=lambda name: (name.startswith(_NON_HISPANIC), name)):
        if year not in years[group]:
            message = f"the life tables of {group} lack {year} for a sex, so they are not used."
            raw.note(f"cohort {cohort.id}", message, "warning")
            continue
        race, sources = group.removeprefix(_NON_HISPANIC), sources_of(groups[group], year)
        by_race[race] = _probabilities(sources, year).assign(race=race)
        _check(sources[0].file.source, race, by_race[race])
        for series in sources:
            raw.record(series.file)
    rows = pd.concat(by_race.values())
    name = cohort.population or finder.locate(str(cohort.life_tables)).name
    source = name if year == _NO_YEAR else f"{name}, {year}"
    return LifeTables(rows, source, bool(rows["is_mortality_approximated"].any()))
