"""Resolving the presets that a study's surveys name."""

from dataclasses import replace

from pydantic import ValidationError

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.load.mortality import read_files
from lifegap.load.preset_files import read_preset
from lifegap.load.survey_rows import SurveyRows
from lifegap.study import Study
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey


def _by_country(finder: FileFinder, file: StudyFile, survey: Survey) -> list[Survey]:
    place, rows = f"[[survey]] '{survey.id}'", SurveyRows.of(finder, survey)
    present = rows.countries()
    if survey.population and survey.countries:
        raise file.error(place, "population and countries both pick its countries", "Keep one.")
    wanted = [survey.population] if survey.population else survey.countries
    for name in wanted:
        if name not in present:
            remedy = f"{suggestion(name, present)}They have: {listed(present, 40)}."
            raise file.error(place, f"its files have nobody from '{name}'", remedy)
    if not present:
        raise file.error(place, "its files have nobody with a weight", "Check its weights.")
    if survey.population:
        return [survey.resolved()]
    if file.study.mortality and not wanted:
        held = read_files(finder, file, present).populations
        wanted = [name for name in present if name in held]
        rows.left_out = [name for name in present if name not in held]
    return [
        survey.resolved(id=f"{survey.id}_{name.lower()}", population=name)
        for name in wanted or present
    ]


def _resolved(finder: FileFinder, file: StudyFile, survey: Survey) -> list[Survey]:
    if survey.kind == "published" and survey.sheet:
        return [survey.resolved(path=f"{survey.path}#{survey.sheet}")]
    if survey.kind != "table":
        return [survey]
    preset = read_preset(finder, survey.preset)
    if preset.populations or survey.populations:
        return _by_country(finder, file, survey)
    if survey.countries:
        remedy = "Remove it, or name the column of countries and their populations."
        place = f"[[survey]] '{survey.id}', key 'countries'"
        raise file.error(place, "this survey is not one of several countries", remedy)
    return [survey.resolved(population=survey.population or preset.population)]


def with_presets(finder: FileFinder, file: StudyFile) -> StudyFile:
    """The study with its presets applied, and with one survey for each country of a file."""
    surveys = [one for survey in file.study.survey for one in _resolved(finder, file, survey)]
    keys = {key: getattr(file.study, key) for key in file.study.model_fields_set}
    try:
        return replace(file, study=Study.model_validate(keys | {"survey": surveys}))
    except ValidationError as error:
        cause, _, remedy = f"{error.errors()[0]['ctx']['error']}.".partition(". ")
        raise file.error("[[survey]]", cause, remedy) from error
