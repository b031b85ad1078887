"""Loading each kind of survey."""

import pandas as pd

from lifegap import shipped
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.respondents.summary import measure_of, summary
from lifegap.load.published import load_published
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.survey_checks import Loaded, Loading
from lifegap.load.survey_nhanes import load_nhanes
from lifegap.load.surveys.countries import survey_rows
from lifegap.load.surveys.in_place import scanned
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


def load_table(loading: Loading, finder: FileFinder) -> Loaded:
    raw, survey = loading.raw, loading.survey
    subject = entry = f"survey {survey.id}"
    scan = scanned(raw, finder, survey)
    rows = raw.report(subject, scan).rows if scan else survey_rows(finder, loading.file, survey)
    measure = measure_of(rows)
    if not (survey.bmi_measure or rows.keys.bmi_measure):
        loading.warn("it has no bmi_measure, so its BMI is taken as measured.")
    if scan:
        count, has_psus = scan.rows.count, "psu" in rows.codebook.columns
    else:
        batches, has_psus, warnings = rows.read(survey.population)
        count = raw.add_respondents(survey.id, measure, batches)
        loading.warn(*warnings)
    if rows.keys.populations:  # what holds for the files is said once, and not for each country
        entry = entry.removesuffix(f"_{survey.population}".lower())
    about = raw.report(entry, summary(finder, rows, measure))
    loading.check_ages(about.age_ranges)
    loading.check_subgroups(about.subgroups)
    loading.add_sample(measure, count, "bmi" in rows.codebook.columns, rows.has_height_and_weight)
    return Loaded(about.source, {"has_psus": has_psus, **about.design})


def load_survey(raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey) -> None:
    if survey.kind == "published":
        loaded, kind = Loaded(load_published(raw, finder, survey)), "published_table"
    else:
        load = load_nhanes if survey.kind == "nhanes" else load_table
        with file.entry(f"[[survey]] '{survey.id}'"):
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
