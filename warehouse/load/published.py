"""Loading published tables of BMI shares."""

import pandas as pd

from lifegap import shipped
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.populations import country_of, is_whole_country, name_of
from lifegap.ingest.published.ncd_risc import NcdRisc
from lifegap.ingest.published.share_table import ShareFile
from lifegap.ingest.published.shares import BmiTable
from lifegap.ingest.reading import FileRead
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.survey_checks import SAMPLES
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey

PUBLISHED_SHARES = raw_table(
    "published_shares",
    "survey_id text, bmi_measure text, sex text, age_start int, is_age_standardized bool, "
    "share double",
    "age_end int, bmi_from double, bmi_below double, lower_95 double, upper_95 double, "
    "respondents double",
)
BMI_TEMPLATE = raw_table(
    "bmi_template", "bmi_measure text, sex text, age_start int, bmi_at_least double, share double"
)


def load_bmi_template(raw: RawWriter, file: StudyFile) -> None:
    if any(survey.kind == "published" for survey in file.study.survey):
        wide = pd.read_csv(shipped.BMI_TEMPLATE, comment="#")
        long = wide.melt(["bmi_measure", "sex", "age_start"], None, "bmi_at_least", "share")
        raw.insert(BMI_TEMPLATE, long.astype({"bmi_at_least": float}))
        raw.record(FileRead(SourceFile(shipped.BMI_TEMPLATE), "bmi_template", len(wide)))


def _from_table(raw: RawWriter, finder: FileFinder, survey: Survey) -> tuple[BmiTable, str]:
    path = survey.path
    read = finder.remembered((ShareFile, path), lambda: ShareFile(finder.find_one(path)))
    raw.record(read.file)
    table = read.shares(survey.country or survey.population, survey.bmi_measure, survey.year)
    return table, read.file.source.name


def _from_ncd_risc(raw: RawWriter, finder: FileFinder, survey: Survey) -> tuple[BmiTable, str]:
    location, population = finder.locate(survey.path), survey.population or ""
    if survey.bmi_measure not in (None, "measured"):
        cause = "NCD-RisC's estimates are of measured BMI"
        raise InputError(location, cause, f"Remove bmi_measure from the survey '{survey.id}'.")
    if not (country := survey.country or country_of(population) or population):
        cause = f"the survey '{survey.id}' does not say which country it is"
        raise InputError(location, cause, 'Set its population, or its country, such as "SWE".')
    path = survey.path
    read = finder.remembered((NcdRisc, path), lambda: NcdRisc(location, finder.find(path)))
    iso = read.code_of(country)
    table, year = read.shares(iso, survey.year)
    for file in read.files:
        raw.record(file)
    if name_of(population) and not (is_whole_country(population) and country_of(population) == iso):
        table.notes.append(
            f"its BMI shares are those of {iso} as a whole, but its mortality is that of "
            f"{name_of(population)} ({population})."
        )
    return table, f"NCD-RisC's modelled estimates for {iso}, {year}"


def load_published(raw: RawWriter, finder: FileFinder, survey: Survey) -> str:
    """Load a survey that is a table of shares, and return the name of its source."""
    read = _from_ncd_risc if survey.format == "ncd_risc" else _from_table
    table, source = read(raw, finder, survey)
    raw.insert(PUBLISHED_SHARES, table.rows, survey_id=survey.id)
    samples = table.rows[["bmi_measure"]].drop_duplicates()
    raw.insert(SAMPLES, samples, survey_id=survey.id, has_bmi_column=True, is_correctable=False)
    for message in table.notes:
        raw.note(f"survey {survey.id}", message, "warning")
    return source
