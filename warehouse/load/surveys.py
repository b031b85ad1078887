"""Loading each kind of survey."""

import pandas as pd

from lifegap import shipped
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.load.published import load_published
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.survey_checks import Loaded, Loading
from lifegap.load.survey_nhanes import load_nhanes
from lifegap.load.survey_table import load_table
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey

# With replicates, the variance is the sum of each one's scale * (its estimate - the full one)^2.
SURVEYS = raw_table(
    "surveys",
    "survey_id text, input_kind text, source text, bmi_min double, bmi_max double, "
    "keep_proxies bool, exclude_pregnant bool, has_psus bool, single_psu text",
    "population text, subgroup_column text, bmi_decimals int, replicate_method text, "
    "replicate_degrees_of_freedom int, replicate_scales double[]",
)
MISREPORTING_COEFFICIENTS = raw_table(
    "misreporting_coefficients",
    "quantity text, sex text, age_start int, reported double, reported_squared double, "
    "age double, age_squared double, constant double, respondents int",
    "age_end int",
)


def load_misreporting(raw: RawWriter) -> None:
    equations = pd.read_csv(shipped.MISREPORTING, comment="#")
    raw.insert(MISREPORTING_COEFFICIENTS, equations)
    raw.record(FileRead(SourceFile(shipped.MISREPORTING), "misreporting", len(equations)))


def load_survey(raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey) -> None:
    if survey.kind == "published":
        loaded, kind = Loaded(load_published(raw, finder, survey)), "published_table"
    else:
        load = load_nhanes if survey.kind == "nhanes" else load_table
        loaded, kind = load(Loading(raw, file, survey), finder), "microdata"
    options = {"keep_proxies", "exclude_pregnant", "single_psu", "bmi_decimals"}
    raw.insert(
        SURVEYS,
        [survey.model_dump(include=options) | loaded.design],
        survey_id=survey.id,
        population=survey.population_name,
        input_kind="simulated" if survey.simulated else kind,
        source=survey.source or loaded.source,
        bmi_min=survey.bmi_range[0],
        bmi_max=survey.bmi_range[1],
        subgroup_column=survey.by,
    )
