"""The rows of a table of respondents, shared by the surveys that its entry stands for."""

from functools import partial

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.respondents.pooling import SurveyRows
from lifegap.ingest.respondents.presets import read_preset
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey


def has_countries(finder: FileFinder, survey: Survey) -> bool:
    own = survey.populations or survey.columns.get("country")
    return bool(own or read_preset(finder, survey.format).populations)


def survey_rows(finder: FileFinder, file: StudyFile, survey: Survey) -> SurveyRows:
    """Entries that name one file also share its parsing."""
    others = [other for other in file.study.survey if other is not survey]
    is_shared = any(survey.paths & other.paths for other in others)
    make = partial(SurveyRows, finder, survey, is_shared=is_shared)
    if not (survey.is_series or has_countries(finder, survey)):
        return make()
    key = survey.model_dump_json(exclude={"id", "population", "source", "year"})
    return finder.remembered((SurveyRows, key), make)
