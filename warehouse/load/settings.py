"""Loading a study's settings."""

from importlib.metadata import version
from itertools import pairwise

import pandas as pd

from lifegap import shipped
from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.populations import KNOWN_CODES, country_of, is_whole_country, name_of
from lifegap.ingest.published.standards import read_standard_population
from lifegap.load.raw import TABLES, RawWriter, raw_table
from lifegap.results.build_inputs import storable
from lifegap.results.database import FORMAT_VERSION
from lifegap.study.file import StudyFile

STUDY = raw_table(
    "study",
    "format_version int, lifegap_version text, study text, draws int, seed bigint, "
    "target text, resample text, risk_correlation double, random_deaths bool, "
    "extend_risks bool, standard_population text, keep_draws bool, "
    "premature_age int, discount_rate double, health_discount_rate double, bmi_trend text",
    "reference_survey_id text, mortality_decline_pct double, follow_until int, currency text",
)
THRESHOLDS = raw_table("thresholds", "threshold double")
AGE_GROUPS = raw_table("age_groups", "age_start int, age_end int")
LIFE_EXPECTANCY_AGES = raw_table("life_expectancy_ages", "age int")
STANDARD_POPULATION = raw_table(
    "standard_population", "age_start int, people double", "age_end int"
)
MARKS = raw_table(
    "marks", "position int, mark text, symbol text, meaning text, label text", "implied_by text"
)
MEASURES = raw_table(
    "measures",
    "position int, measure text, label text, unit text, is_additive bool, number_format text",
)
HMD_POPULATIONS = raw_table("hmd_populations", "population text, name text", "iso_code text")


def load_catalogues(raw: RawWriter, currency: str | None) -> None:
    """Load what marks, measures and HMD's populations are called."""
    for table, path in ((MARKS, shipped.MARKS), (MEASURES, shipped.MEASURES)):
        rows = pd.read_csv(path).reset_index(names="position")
        raw.insert(table, rows.replace("money a year", f"{currency or 'money'} a year"))
    populations = [
        {
            "population": code,
            "name": name_of(code),
            "iso_code": country_of(code) if is_whole_country(code) else None,
        }
        for code in KNOWN_CODES
    ]
    raw.insert(HMD_POPULATIONS, populations)


def load_settings(raw: RawWriter, file: StudyFile) -> None:
    study = file.study
    of_health = study.health_discount_rate
    raw.insert(
        STUDY,
        [study.model_dump(include=set(TABLES[STUDY]))],
        format_version=FORMAT_VERSION,
        lifegap_version=version("lifegap"),
        study="built-in" if file.is_built_in else storable(file.path.name),
        reference_survey_id=study.reference_id,
        health_discount_rate=study.discount_rate if of_health is None else of_health,
    )
    raw.insert(THRESHOLDS, [{"threshold": threshold} for threshold in study.thresholds])
    groups = [{"age_start": start, "age_end": end} for start, end in pairwise(study.age_groups)]
    raw.insert(AGE_GROUPS, groups)
    raw.insert(LIFE_EXPECTANCY_AGES, [{"age": age} for age in study.life_expectancy_at])


def load_standard_population(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    name, known = file.study.standard_population, shipped.STANDARD_POPULATIONS
    if name not in (*known, *finder.frames) and not finder.locate(name).exists():
        raise file.error(
            "key 'standard_population'",
            f"'{name}' is neither a built-in standard nor a file in {finder.base}",
            f"{suggestion(name, known)}Use {listed(known)}, or the path of a table.",
        )
    source = SourceFile(known[name]) if name in known else finder.source(name)
    standard = read_standard_population(source, file.study.age_groups)
    raw.insert(STANDARD_POPULATION, raw.report("study", standard))
