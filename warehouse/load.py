"""Loading a study, and the files that it names, into the raw schema."""

from importlib.metadata import version
from itertools import pairwise
from pathlib import Path

import pandas as pd

from lifegap import raw_schema, shipped
from lifegap.database import FORMAT_VERSION
from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.files import FileFinder, FileRead, SourceFile
from lifegap.ingest.standard_population import read_standard_population
from lifegap.load_mortality import load_mortality
from lifegap.load_risks import load_risks
from lifegap.load_surveys import load_survey
from lifegap.raw_writer import RawWriter, new_raw_schema
from lifegap.reporting import Progress
from lifegap.study_file import StudyFile

_STAGE = "Reading files"


def _load_settings(raw: RawWriter, file: StudyFile) -> None:
    study = file.study
    keys = {"draws", "seed", "target", "resample", "risk_correlation", "standard_population"}
    raw.insert(
        raw_schema.study,
        [study.model_dump(include=keys)],
        format_version=FORMAT_VERSION,
        lifegap_version=version("lifegap"),
        study="built-in" if file.is_built_in else file.path.name,
        reference_survey_id=study.reference_id,
    )
    groups = [{"age_start": start, "age_end": end} for start, end in pairwise(study.age_groups)]
    raw.insert(raw_schema.age_groups, groups)
    raw.insert(raw_schema.life_expectancy_ages, [{"age": age} for age in study.life_expectancy_at])


def _load_standard_population(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    name, groups, known = (
        file.study.standard_population,
        file.study.age_groups,
        shipped.STANDARD_POPULATIONS,
    )
    if name not in known and not finder.locate(name).exists():
        raise file.error(
            "key 'standard_population'",
            f"'{name}' is neither a built-in standard nor a file in {finder.base}",
            f"{suggestion(name, known)}Use {listed(known)}, or the path of a table.",
        )
    source = SourceFile(known[name]) if name in known else finder.find_one(name)
    rows, read = read_standard_population(source)
    last = rows.loc[rows["age_start"].idxmax()]
    is_open = pd.isna(last["age_end"])
    reaches_end = last["age_start"] >= groups[-2] if is_open else last["age_end"] >= groups[-1]
    if rows["age_start"].min() > groups[0] or not reaches_end:
        raise InputError(
            name,
            f"this standard population does not tell the age groups {groups} apart: its ages "
            f"run from {rows['age_start'].min():g} to a last group from {last['age_start']:g}",
            "Change age_groups, or use another standard_population.",
        )
    raw.insert(raw_schema.standard_population, rows)
    raw.record(read)


def _load_nhanes_summaries(raw: RawWriter, file: StudyFile) -> None:
    equations = pd.read_csv(shipped.MISREPORTING, comment="#")
    raw.insert(raw_schema.misreporting_coefficients, equations)
    raw.record(FileRead(SourceFile(shipped.MISREPORTING), "misreporting", len(equations)))
    if any(survey.format == "bmi_table" for survey in file.study.survey):
        wide = pd.read_csv(shipped.BMI_TEMPLATE, comment="#")
        long = wide.melt(["bmi_measure", "sex", "age_start"], None, "bmi_at_least", "share")
        raw.insert(raw_schema.bmi_template, long.astype({"bmi_at_least": float}))
        raw.record(FileRead(SourceFile(shipped.BMI_TEMPLATE), "bmi_template", len(wide)))


def load(file: StudyFile, base: Path, database: Path, progress: Progress) -> None:
    """Create `database` and fill its raw schema. Surveys can be large, so they come last."""
    surveys = file.study.survey
    with FileFinder(base) as finder, new_raw_schema(database, base) as raw:
        progress(_STAGE, "risk sets", 0.0)
        _load_settings(raw, file)
        _load_standard_population(raw, finder, file)
        _load_nhanes_summaries(raw, file)
        load_risks(raw, finder, file)
        progress(_STAGE, "mortality", 0.0)
        load_mortality(raw, finder, file)
        for done, survey in enumerate(surveys, start=1):
            progress(_STAGE, f"survey {survey.id}", done / (len(surveys) + 1))
            load_survey(raw, finder, file, survey)
