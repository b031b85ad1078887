"""Loading a study's own settings."""

from importlib.metadata import version
from itertools import pairwise

from lifegap import shipped
from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.published.standards import read_standard_population
from lifegap.load.raw import TABLES, RawWriter, raw_table
from lifegap.results.build_inputs import storable
from lifegap.results.database import FORMAT_VERSION
from lifegap.study.file import StudyFile

STUDY = raw_table(
    "study",
    "format_version int, lifegap_version text, study text, draws int, seed bigint, "
    "target text, resample text, risk_correlation double, random_deaths bool, "
    "extend_risks bool, smallest_cell int, standard_population text, keep_draws bool, "
    "premature_age int, discount_rate double, mortality_decline_pct double",
    "reference_survey_id text",
)
AGE_GROUPS = raw_table("age_groups", "age_start int, age_end int")
LIFE_EXPECTANCY_AGES = raw_table("life_expectancy_ages", "age int")
STANDARD_POPULATION = raw_table(
    "standard_population", "age_start int, people double", "age_end int"
)


def load_settings(raw: RawWriter, file: StudyFile) -> None:
    study = file.study
    raw.insert(
        STUDY,
        [study.model_dump(include=set(TABLES[STUDY]))],
        format_version=FORMAT_VERSION,
        lifegap_version=version("lifegap"),
        study="built-in" if file.is_built_in else storable(file.path.name),
        reference_survey_id=study.reference_id,
    )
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
