"""The rows of a table of respondents, shared by the surveys that its entry stands for."""

from functools import partial

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.respondents.pooling import SurveyRows
from lifegap.ingest.respondents.presets import read_preset
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey


def has_countries(finder: FileFinder, survey: Survey) -> bool:
    named = survey.populations or survey.columns.get("country")
    return bool(named or read_preset(finder, survey.format).populations)


def survey_rows(finder: FileFinder, file: StudyFile, survey: Survey) -> SurveyRows:
    """Return the survey's rows. Entries that name the same file have it parsed once."""
    others = [other for other in file.study.survey if other is not survey]
    is_shared = any(survey.paths & other.paths for other in others)
    make = partial(SurveyRows, finder, survey, is_shared=is_shared)
    if not (survey.is_series or has_countries(finder, survey)):
        return make()
    key = survey.model_dump_json(exclude={"id", "population", "source", "year"})
    return finder.remembered((SurveyRows, key), make)
