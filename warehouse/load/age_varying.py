"""Loading the options of a cohort's age-varying models, and the deaths that weight its totals."""

from collections.abc import Collection

import pandas as pd

from lifegap.analysis.age_varying.classes import AGES
from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality.death_counts import read_standard_deaths
from lifegap.ingest.mortality.years import complete_years, rows_of, sources_of
from lifegap.load.mortality import available_years, read_files
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.cohort import Cohort
from lifegap.study.file import StudyFile

AGE_VARYING_OPTIONS = raw_table(
    "age_varying_options",
    "cohort_id text, time_origin int, knots double[], bmi_knots double[], survey_age text, "
    "class_shares text, weight_prevalence bool, standard_year int",
)
AGE_VARYING_STANDARD_DEATHS = raw_table(
    "age_varying_standard_deaths", "cohort_id text, race text, sex text, age int, deaths double"
)

_US_FORMATS = ("nhanes", "nhis", "ipums_nhis")


def _gap(rows: pd.DataFrame) -> str | None:
    """What keeps `rows` from weighting the ages 40 to 84, if anything."""
    for (race, sex), own in rows.groupby(["race", "sex"]):
        whose = sex if race == "all" else f"{race} {sex}"
        used = own[own["age"].isin(AGES)]
        if lacking := sorted(set(AGES) - set(used["age"])):
            return f"the {whose} deaths lack the ages {listed(lacking, 6)}"
        if not used["deaths"].any():
            return f"the {whose} deaths are all 0"
    return None


def _from_file(raw: RawWriter, finder: FileFinder, cohort: Cohort) -> tuple[pd.DataFrame, int]:
    rows, read = read_standard_deaths(finder.find_one(str(cohort.standard_deaths)))
    raw.record(read)
    year, years = cohort.standard_year, sorted(rows["year"].dropna().astype(int).unique())
    if "standard_year" not in cohort.model_fields_set:
        if len(years) == 1:
            year = int(years[0])
        elif not years:
            message = (
                f"its standard deaths name no year, so the totals take the prevalence of {year}. "
                "Set standard_year if they are of another."
            )
            raw.note(f"cohort {cohort.id}", message, "warning")
    if years:
        if year not in years:
            cause = f"it has no deaths of {year}, only of {listed(years)}"
            raise InputError(read.source, cause, "Set the cohort's standard_year to one of those.")
        rows = rows[rows["year"] == year]
    if gap := _gap(rows):
        raise InputError(read.source, gap, "Give deaths at every single age from 40 to 84.")
    return rows, year


def _from_mortality(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort
) -> pd.DataFrame | None:
    """The deaths of a population in [[mortality]]. A US cohort takes the USA's if they serve."""
    population, year = cohort.standard_deaths_population or "USA", cohort.standard_year
    is_asked = bool({"standard_deaths_population", "standard_year"} & cohort.model_fields_set)
    place = f"[[cohort]] '{cohort.id}', key 'standard_deaths_population'"
    if not cohort.standard_deaths_population and cohort.format not in _US_FORMATS:
        return None
    files = read_files(finder, file, [population])
    if not is_asked and not complete_years(files.series.get(population, [])):
        return None
    cause = f"the mortality files have no deaths of {population} in {year} by single age"
    if year in available_years(files, file, population, place):
        for series in sources_of(files.series[population], year):
            rows = rows_of(series, year)
            is_single = rows["age_end"] == rows["age_start"] + 1
            rows = rows[(rows["statistic"] == "deaths") & is_single]
            rows = rows.assign(race="all", age=rows["age_start"], deaths=rows["value"])
            if len(rows) and not _gap(rows):
                raw.record(series.file)
                return rows
    if is_asked:
        remedy = "Add them to a [[mortality]] path, change standard_year, or use standard_deaths."
        raise file.error(f"[[cohort]] '{cohort.id}', key 'standard_year'", cause, remedy)
    return None


def load_age_varying(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort, columns: Collection[str]
) -> None:
    """`columns` are the plain names that the cohort has."""
    if cohort.models is not None and "age_varying" not in cohort.models:
        return
    if "survey_year" not in columns:
        if cohort.models is None:
            return
        raise file.error(
            f"[[cohort]] '{cohort.id}', key 'models'",
            "age_varying needs the column survey_year, to find each person's birth cohort",
            "Add the column, or leave that model out.",
        )
    year = cohort.standard_year
    deaths: pd.DataFrame | None
    if cohort.standard_deaths:
        deaths, year = _from_file(raw, finder, cohort)
    else:
        deaths = _from_mortality(raw, finder, file, cohort)
    if deaths is not None:
        used = deaths[deaths["age"].isin(AGES)]
        raw.insert(AGE_VARYING_STANDARD_DEATHS, used, cohort_id=cohort.id)
    options = {
        "time_origin": cohort.time_origin,
        "knots": [float(knot) for knot in cohort.baseline_knots],
        "bmi_knots": [float(knot) for knot in cohort.effect_knots],
        "survey_age": cohort.survey_age,
        "class_shares": cohort.class_shares,
        "weight_prevalence": cohort.weight_prevalence,
        "standard_year": year,
    }
    raw.insert(AGE_VARYING_OPTIONS, [options], cohort_id=cohort.id)
