"""Loading a study's cohorts."""

import math
from collections.abc import Collection
from functools import partial

import pandas as pd

from lifegap.ingest.errors import OptionError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality.death_counts import deaths_among, read_standard_deaths
from lifegap.ingest.mortality.years import complete_years
from lifegap.ingest.nhanes import follow_up as nhanes
from lifegap.ingest.nhanes.cycles import cycles_named
from lifegap.ingest.nhis import follow_up as nhis
from lifegap.ingest.reading import Reading
from lifegap.ingest.respondents.follow_up import Followed, read_follow_up
from lifegap.load.cohorts import models
from lifegap.load.mortality import read_files, read_life_tables
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.cohort import Cohort
from lifegap.study.file import StudyFile

COHORTS = raw_table(
    "cohorts",
    "cohort_id text, input_kind text, source text, bmi_measure text, bmi_min double, "
    "bmi_max double, years_lost_bmi_max double, never_smokers_only bool, entry_months double, "
    "ties text, is_weighted bool, single_psu text, has_bmi_column bool, has_smoking bool, "
    "has_race bool, has_education bool, has_bmi_at_25 bool, smallest_cell int",
    "release int, life_table_source text, is_mortality_approximated bool",
)
COHORT_SAMPLES = raw_table(
    "cohort_samples",
    "cohort_id text, model text, sample text, is_main_sample bool",
    "risk_set text, cause text, race text, sex text, smoking text, first_survey_year int, "
    "last_survey_year int, last_follow_up_year int",
)
COHORT_MEMBERS = raw_table(
    "cohort_members",
    "cohort_id text, source_row bigint",
    "stratum text, psu text, survey_weight double, survey_year int, sex text, age double, "
    "bmi double, height_cm double, weight_kg double, bmi_at_25 double, "
    "follow_up_months double, died bool, is_linked bool, is_pregnant bool, is_top_coded bool, "
    "race text, smoking text, education text, marital_status text, income text, region text, "
    "cause text",
)
COHORT_LIFE_TABLES = raw_table(
    "cohort_life_tables", "cohort_id text, race text, sex text, age int, death_probability double"
)
AGE_VARYING_OPTIONS = raw_table(
    "age_varying_options",
    "cohort_id text, time_origin int, knots double[], bmi_knots double[], survey_age text, "
    "class_shares text, weight_prevalence bool, standard_year int",
)
AGE_VARYING_STANDARD_DEATHS = raw_table(
    "age_varying_standard_deaths", "cohort_id text, race text, sex text, age int, deaths double"
)
AGE_VARYING_CORRECTIONS = raw_table("age_varying_corrections", "cohort_id text")

# Fontaine's model has no upper limit on BMI. No adult on record is above this one.
_HIGHEST_BMI = 200.0


def _reader(finder: FileFinder, cohort: Cohort) -> partial[Reading[Followed]]:
    path, encoding, linked = cohort.path, cohort.encoding, cohort.linked_mortality or cohort.path
    if cohort.format == "nhanes":
        with_recall = cohort.wants("discrete_hazard") if cohort.models else None
        options = cycles_named(cohort.cycles), linked, cohort.release, with_recall
        return partial(nhanes.read_follow_up, finder, path, *options, encoding)
    if cohort.format:
        linked_path = linked if cohort.format == "nhis" else None
        span = cohort.release, cohort.years, cohort.follow_up_until
        return partial(
            nhis.read_follow_up, finder, path, linked_path, *span, cohort.correct_bmi, encoding
        )
    source = finder.source(path, encoding, ', or for NHANES set format = "nhanes"')
    keys = cohort.columns, cohort.codes, cohort.missing
    return partial(read_follow_up, cohort.described(source), *keys, cohort.bmi_measure)


def _settings(cohort: Cohort, loaded: Followed, columns: Collection[str]) -> dict[str, object]:
    is_limited = "bmi_range" in cohort.model_fields_set and math.isfinite(cohort.bmi_range[1])
    return {
        **cohort.model_dump(include={"never_smokers_only", "ties", "single_psu"}),
        "input_kind": "simulated" if cohort.simulated else "microdata",
        "source": cohort.source or loaded.source,
        "release": loaded.release,
        "bmi_measure": loaded.bmi_measure,
        "bmi_min": cohort.bmi_range[0],
        "bmi_max": cohort.bmi_range[1],
        "years_lost_bmi_max": cohort.bmi_range[1] if is_limited else _HIGHEST_BMI,
        "entry_months": 12 * cohort.drop_first_years,
        "is_weighted": cohort.weighted,
        "has_bmi_column": "bmi" in columns,
        **{f"has_{name}": name in columns for name in ("smoking", "race", "education")},
        "has_bmi_at_25": "bmi_at_25" in columns,
    }


def _standard_deaths(
    finder: FileFinder, file: StudyFile, cohort: Cohort
) -> Reading[pd.DataFrame] | None:
    """Return the cohort's standard deaths, from its file or from a population in [[mortality]].

    NHANES and NHIS default to the USA's deaths, if the study has them by single age.
    """
    from lifegap.analysis.age_varying.classes import AGES

    population, year = cohort.standard_deaths_population or "USA", cohort.standard_year
    is_asked = bool({"standard_deaths_population", "standard_year"} & cohort.model_fields_set)
    if cohort.standard_deaths:
        source = finder.source(cohort.standard_deaths, cohort.encoding)
        source = cohort.described(source, has_header=False)
        read = partial(read_standard_deaths, source, AGES, year, is_asked)
        return finder.remembered((read_standard_deaths, source, year, is_asked), read)
    if not (cohort.standard_deaths_population or cohort.format):
        return None
    files = read_files(finder, file, [population])
    if not is_asked and not complete_years(files.series.get(population, [])):
        return None
    years = files.years(population, "standard_deaths_population")
    deaths = deaths_among(files.series[population], AGES, year) if year in years else None
    if is_asked and not deaths:
        problem = f"the mortality files have no deaths of {population} in {year} by single age"
        remedy = "Add them to a [[mortality]] path, change standard_year, or use standard_deaths."
        raise OptionError("standard_year", problem, remedy)
    return deaths


def _load_age_varying(raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort) -> None:
    year = cohort.standard_year
    if reading := _standard_deaths(finder, file, cohort):
        deaths = raw.report(cohort.subject, reading)
        raw.insert(AGE_VARYING_STANDARD_DEATHS, deaths, cohort_id=cohort.id)
        year = int(deaths["year"].iloc[0])
    options = {
        **cohort.model_dump(include={"survey_age", "class_shares", "weight_prevalence"}),
        "time_origin": cohort.time_origin,
        "knots": [float(knot) for knot in cohort.baseline_knots],
        "bmi_knots": [float(knot) for knot in cohort.effect_knots],
    }
    raw.insert(AGE_VARYING_OPTIONS, [options], cohort_id=cohort.id, standard_year=year)


def _load(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort, loaded: Followed
) -> None:
    members = loaded.people.dropna(axis="columns", how="all")
    models.check_columns(cohort, members.columns)
    insert, note = partial(raw.insert, cohort_id=cohort.id), partial(raw.note, cohort.subject)
    insert(COHORT_MEMBERS, members)
    samples = [
        *models.cox_samples(cohort, members.columns, note),
        *models.cause_samples(
            cohort.risk_set_by_cause(bool(file.study.causes_of_bmi)), members, note
        ),
        *models.discrete_samples(cohort, members, loaded.release, note),
    ]
    settings = _settings(cohort, loaded, members.columns)
    if cohort.wants("years_of_life_lost", cohort.has_life_tables):
        life_tables = read_life_tables(raw, finder, file, cohort)
        insert(COHORT_LIFE_TABLES, life_tables.rows)
        samples += models.years_lost_samples(members, life_tables.rows, note)
        settings["life_table_source"] = life_tables.source
        settings["is_mortality_approximated"] = life_tables.is_approximated
    elif not cohort.models:
        note("it has neither life_tables nor a population, so years lost cannot be estimated.")
    for sample in samples:
        insert(COHORT_SAMPLES, [sample])
    models.note_lacking(samples, members.columns, note)
    insert(COHORTS, [settings], smallest_cell=file.study.smallest_cell_of(cohort))
    if cohort.format and loaded.bmi_measure == "corrected":
        raw.insert(AGE_VARYING_CORRECTIONS, [{"cohort_id": cohort.id}])
    if cohort.wants("age_varying", "survey_year" in members):
        _load_age_varying(raw, finder, file, cohort)


def load_cohorts(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    """Load every [[cohort]]. A large reading is kept only if a later cohort needs it."""
    readers = [_reader(finder, cohort) for cohort in file.study.cohort]
    calls = [(reader.func, reader.args) for reader in readers]
    held: dict[int, Reading[Followed]] = {}
    for index, cohort in enumerate(file.study.cohort):
        reading = held.pop(index, None) or readers[index]()
        if calls[index] in calls[index + 1 :]:
            held[calls.index(calls[index], index + 1)] = reading
        with file.entry(cohort.location):
            _load(raw, finder, file, cohort, raw.report(cohort.subject, reading))
