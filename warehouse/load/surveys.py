"""Loading each kind of survey."""

from dataclasses import dataclass

import pandas as pd

from lifegap import shipped
from lifegap.ingest.errors import listed
from lifegap.ingest.files import FileFinder, FileRead, SourceFile
from lifegap.ingest.nhanes import read_nhanes
from lifegap.ingest.nhanes_cycles import CYCLES, Cycle
from lifegap.ingest.nhanes_files import NhanesFiles
from lifegap.ingest.respondents import RespondentTable
from lifegap.load.published import load_published
from lifegap.raw_schema import surveys as tables
from lifegap.raw_writer import RawWriter
from lifegap.study.survey import Survey
from lifegap.study_file import StudyFile


@dataclass(frozen=True)
class _Loaded:
    source: str
    has_psus: bool = False


def _note(raw: RawWriter, survey: Survey, message: str, level: str = "note") -> None:
    raw.note(f"survey {survey.id}", message, level)


def _add_sample(
    raw: RawWriter, survey: Survey, measure: str, rows: int | None, has_bmi: bool, has_size: bool
) -> None:
    row = {
        "bmi_measure": measure,
        "has_bmi_column": has_bmi,
        "is_correctable": has_size and measure == "self_reported",
        "rows_read": rows,
    }
    raw.insert(tables.samples, [row], survey_id=survey.id)


def _check_cycles(raw: RawWriter, file: StudyFile, survey: Survey, cycles: list[Cycle]) -> None:
    groups, top = file.study.age_groups, min(cycle.top_coded_age for cycle in cycles)
    if groups[-2] > top:
        raise file.error(
            "key 'age_groups'",
            f"these NHANES cycles record every age from {top} as {top}, so the survey "
            f"'{survey.id}' cannot fill a group that starts at {groups[-2]}",
            f"Start the last age group at {top} or below.",
        )
    if groups[-1] > top:
        _note(raw, survey, "ages are top-coded, so the last age group also holds older people.")
    unflagged = [cycle.label for cycle in cycles if not cycle.has_proxy_flag]
    if unflagged and not survey.keep_proxies and survey.bmi_measure != "measured":
        message = f"NHANES {listed(unflagged)} has no proxy flag (SIAPROXY), so proxies stay in."
        _note(raw, survey, message, "warning")
    if CYCLES["2021"] in cycles and len(cycles) > 1:
        message = "2021-2023 follows a gap and a change of design; pool it with caution."
        _note(raw, survey, message, "warning")


def _load_nhanes(raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey) -> _Loaded:
    cycles = [cycle for key, cycle in CYCLES.items() if key in survey.cycles]
    _check_cycles(raw, file, survey, cycles)
    measures = {
        None: ["measured", "self_reported"],
        "measured": ["measured"],
    }.get(survey.bmi_measure, ["self_reported"])
    files = NhanesFiles(finder.locate(survey.path), finder.find(survey.path))
    people = read_nhanes(files, cycles, measures)
    raw.insert(tables.respondents, people, survey_id=survey.id)
    for measure, rows in people["bmi_measure"].value_counts().items():
        _add_sample(raw, survey, measure, rows, has_bmi=measure == "measured", has_size=True)
    for read in files.read_files:
        raw.record(read)
    return _Loaded(f"NHANES {listed(cycle.label for cycle in cycles)} (NCHS)", has_psus=True)


def _load_table(raw: RawWriter, finder: FileFinder, survey: Survey) -> _Loaded:
    source = finder.find_one(survey.path, advice=', or set format = "nhanes" for NCHS\'s files')
    people = RespondentTable(source, survey.columns, survey.codes, survey.missing)
    measure = survey.bmi_measure or "measured"
    if not survey.bmi_measure:
        _note(raw, survey, "it has no bmi_measure, so its BMI is taken as measured.", "warning")
    for message in people.warnings():
        _note(raw, survey, message, "warning")
    for batch in people.batches():
        raw.insert(tables.respondents, batch, survey_id=survey.id, bmi_measure=measure)
    has_bmi = "bmi" in people.table
    _add_sample(raw, survey, measure, people.rows, has_bmi, people.has_height_and_weight)
    raw.record(people.file_read())
    return _Loaded(source.location.name, has_psus="psu" in people.table)


def load_misreporting(raw: RawWriter) -> None:
    equations = pd.read_csv(shipped.MISREPORTING, comment="#")
    raw.insert(tables.misreporting_coefficients, equations)
    raw.record(FileRead(SourceFile(shipped.MISREPORTING), "misreporting", len(equations)))


def load_survey(raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey) -> None:
    if survey.format == "nhanes":
        loaded, kind = _load_nhanes(raw, finder, file, survey), "microdata"
    elif survey.format == "bmi_table":
        loaded, kind = _Loaded(load_published(raw, finder, survey)), "published_table"
    else:
        loaded, kind = _load_table(raw, finder, survey), "microdata"
    raw.insert(
        tables.surveys,
        [survey.model_dump(include={"keep_proxies", "exclude_pregnant", "single_psu"})],
        survey_id=survey.id,
        population=survey.population_name,
        input_kind="simulated" if survey.simulated else kind,
        source=survey.source or loaded.source,
        bmi_min=survey.bmi_range[0],
        bmi_max=survey.bmi_range[1],
        has_psus=loaded.has_psus,
    )
