"""Loading published tables of BMI shares."""

import pandas as pd

from lifegap import shipped
from lifegap.ingest.bmi_table import read_bmi_table
from lifegap.ingest.files import FileFinder, FileRead, SourceFile
from lifegap.raw_schema import published as tables
from lifegap.raw_schema import surveys
from lifegap.raw_writer import RawWriter
from lifegap.study.survey import Survey
from lifegap.study_file import StudyFile


def load_bmi_template(raw: RawWriter, file: StudyFile) -> None:
    if any(survey.format == "bmi_table" for survey in file.study.survey):
        wide = pd.read_csv(shipped.BMI_TEMPLATE, comment="#")
        long = wide.melt(["bmi_measure", "sex", "age_start"], None, "bmi_at_least", "share")
        raw.insert(tables.bmi_template, long.astype({"bmi_at_least": float}))
        raw.record(FileRead(SourceFile(shipped.BMI_TEMPLATE), "bmi_template", len(wide)))


def load_published(raw: RawWriter, finder: FileFinder, survey: Survey) -> str:
    """Load a survey that is a table of shares, and return the name of its source."""
    source = finder.find_one(survey.path)
    table = read_bmi_table(source, survey.population, survey.bmi_measure)
    raw.insert(tables.published_shares, table.rows, survey_id=survey.id)
    samples = table.rows[["bmi_measure"]].drop_duplicates()
    raw.insert(
        surveys.samples, samples, survey_id=survey.id, has_bmi_column=True, is_correctable=False
    )
    for message in table.notes:
        raw.note(f"survey {survey.id}", message, "warning")
    raw.record(table.file)
    return source.location.name
