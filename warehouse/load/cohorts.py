"""Loading a study's cohorts."""

import math
from dataclasses import dataclass
from functools import partial

import pandas as pd

from lifegap.ingest.errors import listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.respondents.follow_up import CohortTable
from lifegap.load import cohort_samples
from lifegap.load.age_varying import load_age_varying
from lifegap.load.age_varying_nhis import nhis_members
from lifegap.load.cohort_life_tables import read_life_tables
from lifegap.load.cohort_nhanes import nhanes_members
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.cohort import Cohort
from lifegap.study.file import StudyFile

COHORTS = raw_table(
    "cohorts",
    "cohort_id text, input_kind text, source text, bmi_measure text, bmi_min double, "
    "bmi_max double, years_lost_bmi_max double, never_smokers_only bool, entry_months double, "
    "ties text, is_weighted bool, single_psu text, has_bmi_column bool, has_smoking bool, "
    "has_race bool, has_education bool, has_bmi_at_25 bool",
    "release int, life_table_source text, is_mortality_approximated bool",
)
COHORT_SAMPLES = raw_table(
    "cohort_samples",
    "cohort_id text, model text, sample text, is_main_sample bool",
    "risk_set text, race text, sex text, smoking text, first_survey_year int, "
    "last_survey_year int, last_follow_up_year int",
)
COHORT_MEMBERS = raw_table(
    "cohort_members",
    "cohort_id text, source_row bigint",
    "stratum text, psu text, survey_weight double, survey_year int, sex text, age double, "
    "bmi double, height_cm double, weight_kg double, bmi_at_25 double, "
    "follow_up_months double, died bool, is_linked bool, is_pregnant bool, is_top_coded bool, "
    "race text, smoking text, education text, marital_status text, income text, region text",
)
COHORT_LIFE_TABLES = raw_table(
    "cohort_life_tables", "cohort_id text, race text, sex text, age int, death_probability double"
)

# Fontaine's model has no upper limit on BMI. No adult on record is above this one.
_HIGHEST_BMI = 200.0


@dataclass(frozen=True)
class _Loaded:
    members: pd.DataFrame
    source: str
    bmi_measure: str
    release: int | None = None


def _note(raw: RawWriter, cohort: Cohort, message: str, level: str = "note") -> None:
    raw.note(f"cohort {cohort.id}", message, level)


def _read_table(raw: RawWriter, finder: FileFinder, cohort: Cohort) -> _Loaded:
    source = finder.find_one(cohort.path, advice=', or set format = "nhanes" for NCHS\'s files')
    table = CohortTable(source, cohort.columns, cohort.codes, cohort.missing)
    members = table.members()
    for message in table.respondents.warnings():
        _note(raw, cohort, message, "warning")
    if not cohort.bmi_measure:
        _note(raw, cohort, "it has no bmi_measure, so its BMI is taken as measured.")
    raw.record(table.respondents.file_read())
    return _Loaded(members, source.name, cohort.bmi_measure or "measured")


def _read(raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort) -> _Loaded:
    if cohort.format == "nhanes":
        members, source, release = nhanes_members(raw, finder, cohort)
        return _Loaded(members, source, "measured", release)
    if cohort.format:
        measure = "corrected" if cohort.correct_bmi else "self_reported"
        return _Loaded(nhis_members(raw, finder, file, cohort), "NHIS (NCHS)", measure)
    return _read_table(raw, finder, cohort)


def _settings(cohort: Cohort, loaded: _Loaded, columns: set[str]) -> dict[str, object]:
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


def _note_lacking(raw: RawWriter, cohort: Cohort, columns: set[str], models: set[object]) -> None:
    covariates = ["smoking"] * bool(models) + ["race", "education"] * ("discrete_hazard" in models)
    if lacking := [name for name in covariates if name not in columns]:
        message = f"it has no {listed(lacking)}, so its models are not adjusted for that."
        _note(raw, cohort, message, "warning" if "smoking" in lacking else "note")


def _load_cohort(raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort) -> None:
    loaded = _read(raw, finder, file, cohort)
    members = loaded.members.dropna(axis="columns", how="all")
    columns = set(members.columns)
    if cohort.never_smokers_only and "smoking" not in columns:
        raise file.error(
            f"[[cohort]] '{cohort.id}', key 'never_smokers_only'",
            "the cohort has no smoking status",
            'Name its column, as in columns = { smoking = "smoke" }, or remove the key.',
        )
    raw.insert(COHORT_MEMBERS, members, cohort_id=cohort.id)
    note = partial(_note, raw, cohort)
    samples = [
        *cohort_samples.cox_samples(cohort, columns, note),
        *cohort_samples.discrete_samples(cohort, members, loaded.release, note),
    ]
    settings = _settings(cohort, loaded, columns)
    if cohort_samples.wants(cohort, "years_of_life_lost", cohort.has_life_tables):
        life_tables = read_life_tables(raw, finder, file, cohort)
        raw.insert(COHORT_LIFE_TABLES, life_tables.rows, cohort_id=cohort.id)
        samples += cohort_samples.years_lost_samples(members, life_tables.rows, note)
        settings["life_table_source"] = life_tables.source
        settings["is_mortality_approximated"] = life_tables.is_approximated
    elif not cohort.models:
        note("it has neither life_tables nor a population, so it gets no years of life lost.")
    for sample in samples:
        raw.insert(COHORT_SAMPLES, [sample], cohort_id=cohort.id)
    _note_lacking(raw, cohort, columns, {sample["model"] for sample in samples})
    raw.insert(COHORTS, [settings], cohort_id=cohort.id)
    load_age_varying(raw, finder, file, cohort, columns)


def load_cohorts(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    """Load every [[cohort]]."""
    for cohort in file.study.cohort:
        _load_cohort(raw, finder, file, cohort)
