"""Loading the life tables to which a cohort's years of life lost are calibrated."""

from dataclasses import dataclass

import pandas as pd

from lifegap.analysis.cohorts.distribution import AGES
from lifegap.analysis.period_tables import life_tables
from lifegap.ingest import mortality
from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files import FileFinder, FileRead
from lifegap.ingest.tables import Table
from lifegap.ingest.vocabulary import read_sexes
from lifegap.load.mortality import available_years, read_files
from lifegap.raw_writer import RawWriter
from lifegap.study.cohort import Cohort
from lifegap.study_file import StudyFile

# Later ages repeat the last probability of death, which must therefore be of a high age.
_LOWEST_LAST_AGE = 95


@dataclass(frozen=True)
class LifeTables:
    rows: pd.DataFrame  # race, sex, age and death_probability
    source: str
    is_approximated: bool = False


def _year(file: StudyFile, cohort: Cohort, years: list[int]) -> int:
    if cohort.mortality_year == "latest":
        return max(years)
    if cohort.mortality_year not in years:
        raise file.error(
            f"[[cohort]] '{cohort.id}', key 'mortality_year'",
            f"its life tables lack {cohort.mortality_year}; they run from {min(years)} to "
            f"{max(years)}",
            "Choose one of their years.",
        )
    return cohort.mortality_year


def _of_population(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort
) -> LifeTables:
    name = str(cohort.population)
    files = read_files(finder, file, [name])
    place = f"[[cohort]] '{cohort.id}', key 'population'"
    year = _year(file, cohort, available_years(files, file, name, place))
    sources = mortality.sources_of(files.series[name], year)
    for series in sources:
        raw.record(series.file)
    rows = pd.concat([mortality.rows_of(series, year) for series in sources])
    keys = ["sex", "age_start", "age_end"]
    wide = rows.pivot(index=keys, columns="statistic", values="value").reset_index()
    tables = life_tables(wide.assign(period_id=0), _LOWEST_LAST_AGE + 1).to_pandas()
    closed = tables[tables["age"] < tables.groupby("sex")["age"].transform("max")]
    is_approximated = bool(tables["is_mortality_approximated"].any())
    return LifeTables(closed.assign(race="all"), f"{name}, {year}", is_approximated)


def _of_file(raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort) -> LifeTables:
    source = finder.find_one(str(cohort.life_tables))
    table = Table(source, ["race", "sex", "age", "death_probability"])
    table.require(["race", "sex", "age", "death_probability"])
    batch = table.whole()
    rows = pd.DataFrame(
        {
            "race": batch.names("race"),
            "sex": read_sexes(batch),
            "age": batch.ages("age"),
            "death_probability": batch.required("death_probability"),
        }
    )
    raw.record(FileRead(source, "life_tables", len(rows)))
    return LifeTables(rows, source.location.name)


def read_life_tables(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort
) -> LifeTables:
    tables = (_of_file if cohort.life_tables else _of_population)(raw, finder, file, cohort)
    for (race, sex), own in tables.rows.groupby(["race", "sex"]):
        last = max(int(own["age"].max()), _LOWEST_LAST_AGE)
        usable = own["age"][own["death_probability"].between(0, 1, inclusive="neither")]
        if lacking := sorted(set(range(AGES[0], last + 1)) - set(usable)):
            raise InputError(
                tables.source,
                f"the life table for {race} {sex}s has no probability of death above 0 and below "
                f"1 at the ages {listed(lacking, 6)}",
                f"Years of life lost need one at every age from {AGES[0]} to {_LOWEST_LAST_AGE}.",
            )
    return tables
