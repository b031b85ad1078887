"""Loading a study's own settings."""

from importlib.metadata import version
from itertools import pairwise

import pandas as pd

from lifegap import shipped
from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.published.standards import read_standard_population
from lifegap.load.raw import RawWriter, raw_table
from lifegap.results.database import FORMAT_VERSION
from lifegap.study.file import StudyFile

STUDY = raw_table(
    "study",
    "format_version int, lifegap_version text, study text, draws int, seed bigint, "
    "target text, resample text, risk_correlation double, random_deaths bool, "
    "standard_population text",
    "reference_survey_id text",
)
AGE_GROUPS = raw_table("age_groups", "age_start int, age_end int")
LIFE_EXPECTANCY_AGES = raw_table("life_expectancy_ages", "age int")
STANDARD_POPULATION = raw_table(
    "standard_population", "age_start int, people double", "age_end int"
)


def load_settings(raw: RawWriter, file: StudyFile) -> None:
    study = file.study
    keys = {
        "draws",
        "seed",
        "target",
        "resample",
        "risk_correlation",
        "standard_population",
        "random_deaths",
    }
    raw.insert(
        STUDY,
        [study.model_dump(include=keys)],
        format_version=FORMAT_VERSION,
        lifegap_version=version("lifegap"),
        study="built-in" if file.is_built_in else file.path.name,
        reference_survey_id=study.reference_id,
    )
    groups = [{"age_start": start, "age_end": end} for start, end in pairwise(study.age_groups)]
    raw.insert(AGE_GROUPS, groups)
    raw.insert(LIFE_EXPECTANCY_AGES, [{"age": age} for age in study.life_expectancy_at])


def load_standard_population(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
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
    raw.insert(STANDARD_POPULATION, rows)
    raw.record(read)
