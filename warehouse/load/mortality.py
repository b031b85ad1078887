"""Loading the mortality that a study's surveys and cohorts ask for."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cache

import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality import plain, races
from lifegap.ingest.mortality.files import NEEDED, MortalityFiles
from lifegap.ingest.mortality.series import Series
from lifegap.ingest.mortality.years import chosen_periods, is_projected, read_periods
from lifegap.load.accepting import add_entry
from lifegap.load.describing import leading_to_keys, stacked_entries
from lifegap.load.raw import TABLES, RawWriter, raw_table
from lifegap.study.cohort import Cohort
from lifegap.study.file import StudyFile
from lifegap.study.mortality import named_populations, populations_of

MORTALITY = raw_table(
    "mortality",
    "population text, year int, sex text, statistic text, age_start int, value double",
    "age_end int",
)
MORTALITY_PERIODS = raw_table(
    "mortality_periods",
    "survey_id text, subgroup text, year int, population text, years_pooled int, "
    "is_mortality_projected bool, is_year_assumed bool",
)
STATED_LIFE_EXPECTANCIES = raw_table(
    "stated_life_expectancies",
    "population text, year int, sex text, age int, life_expectancy double",
)
POPULATIONS = raw_table("populations", "population text, name text", "region text, subregion text")
REGION_PEOPLE = raw_table("region_people", "region text, year int, people double")
COUNTRY_PEOPLE = raw_table("country_people", "iso_code text, year int, people double")


def read_files(finder: FileFinder, file: StudyFile, wanted: Collection[str]) -> MortalityFiles:
    """Return the study's mortality files, with at least the `wanted` populations read."""

    def opened() -> MortalityFiles:
        files = MortalityFiles(wanted, places := named_populations(file), finder)
        for entry in stacked_entries(file.study.mortality):
            found = finder.sources(entry.path, entry.encoding)
            sources = [entry.described(source, places) for source in found]
            with leading_to_keys(finder, plain.SHAPE, entry.options):
                has_mortality = files.add(sources, entry.population, entry.options)
            if not has_mortality:
                raise InputError(finder.locate(entry.path), "it holds no mortality files", NEEDED)
        return files

    files = finder.remembered(MortalityFiles, opened)
    files.read(wanted)
    return files


def _load_for_checks(raw: RawWriter, series: Sequence[Series], periods: Sequence[range]) -> None:
    """Load the checks that a population's entries accept, and its tables' own life expectancy."""
    years = {year for period in periods for year in period}
    for one in series:
        if one.years.isdisjoint(years):
            continue
        location = f"the [[mortality]] entry of {one.file.source.name}"
        add_entry(raw, f"population {one.population}", location, one.accept)
        if (stated := one.life_expectancies) is not None:
            used = stated[stated["year"].isin(years)].drop_duplicates(["year", "sex", "age"])
            raw.insert(STATED_LIFE_EXPECTANCIES, used, population=one.population)


def load_mortality(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    study = file.study
    if study.survey and not study.mortality:
        message = "it has no [[mortality]], so years lost and deaths cannot be estimated."
        raw.note("study", message, "warning")
    if not (study.survey and study.mortality):
        return
    by_survey = [populations_of(file, survey) for survey in study.survey]
    files = read_files(finder, file, {name for names in by_survey for name in names.values()})
    periods, uses, years_of = defaultdict(list), [], cache(files.years)
    for survey, populations in zip(study.survey, by_survey, strict=True):
        asked = [survey.own_year or 0 if year == "own" else year for year in survey.asked_years]
        with file.entry(survey.location):
            held = {
                name: years_of(name, "population" if group == "all" else "subgroup_populations")
                for group, name in populations.items()
            }
            chosen = chosen_periods(files.series, held, asked, survey.pool_years)
        for years in raw.report(survey.subject, chosen):
            for subgroup, name in populations.items():
                periods[name].append(years)
                projected = is_projected(files.series[name], years[-1])
                uses.append(
                    (survey.id, subgroup, years[-1], name, len(years), projected, not asked)
                )
    raw.insert(MORTALITY_PERIODS, pd.DataFrame(uses, columns=list(TABLES[MORTALITY_PERIODS])))
    ages = range(min(study.life_expectancy_at), study.age_groups[-1])
    rows = [
        raw.report(f"population {name}", read_periods(files.series[name], spans, ages))
        for name, spans in periods.items()
    ]
    raw.insert(MORTALITY, pd.concat(rows))
    for name, spans in periods.items():
        _load_for_checks(raw, files.series[name], spans)
    if geography := files.geography:
        raw.insert(POPULATIONS, geography.populations)
        raw.insert(REGION_PEOPLE, geography.people if len(periods) > 1 else [])
        raw.insert(COUNTRY_PEOPLE, geography.country_people)


def _life_tables(wide: pd.DataFrame, least_age: int) -> pd.DataFrame:
    from lifegap.analysis.life_tables.populations import life_tables

    return life_tables(wide.assign(period_id=0), least_age).to_pandas()


def read_life_tables(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort
) -> races.LifeTables:
    """Return the life tables to which a cohort's years of life lost are calibrated."""
    from lifegap.analysis.cohorts.distribution import AGES

    year = cohort.mortality_year
    name = cohort.population or finder.locate(str(cohort.life_tables)).name
    if cohort.life_tables:
        groups = races.groups_in(finder, cohort.life_tables, cohort, cohort.id, year)
    else:
        groups = races.groups_of(read_files(finder, file, [name]), name)
    tables = races.read_by_race(groups, name, year, AGES[0], _life_tables)
    return raw.report(cohort.subject, tables)
