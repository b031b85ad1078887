"""One survey for each country of a file, with what the file's preset says of it."""

from collections.abc import Collection
from dataclasses import replace

from pydantic import ValidationError

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.populations import codes_for, same_population, same_populations
from lifegap.ingest.respondents.presets import read_preset
from lifegap.load.mortality import read_files
from lifegap.load.raw import RawWriter
from lifegap.load.surveys.rows import has_countries, survey_rows
from lifegap.load.surveys.series import alone_with_history, named_reference, surveys_of
from lifegap.study import Study
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey


def _in_mortality(finder: FileFinder, file: StudyFile, names: Collection[str]) -> dict[str, str]:
    """Return what the study's mortality files call each of these populations, if they have it."""
    if not file.study.mortality:
        return {}
    files = read_files(finder, file, {code for name in names for code in codes_for(name)})
    return same_populations(names, files.populations)


def _named_as_its_mortality(
    raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey
) -> Survey:
    """Return the survey with a population such as "Brazil" under its mortality's name, "BRA"."""
    name = survey.population
    population = _in_mortality(finder, file, [name]).get(name, name) if name else None
    if population == name:
        return survey
    raw.note(survey.subject, f"its population '{name}' is the mortality files' {population}.")
    return survey.model_copy(update={"population": population})


def _by_country(
    raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey
) -> list[Survey]:
    location, rows = survey.location, survey_rows(finder, file, survey)
    present = rows.countries()
    wanted = []
    for name in [survey.population] if survey.population else survey.named_countries:
        if not (found := same_population(name, present)):
            remedy = f"{suggestion(name, present)}They have: {listed(present, 40)}."
            raise file.error(location, f"its files have nobody from '{name}'", remedy)
        wanted += [found] * (found not in wanted)
    if not present:
        raise file.error(location, "its files have nobody with a weight", "Check its weights.")
    if survey.population:
        return [survey.resolved()]
    held = _in_mortality(finder, file, wanted or present)
    if file.study.mortality and not wanted:
        wanted = [name for name in present if name in held]
        if left_out := [name for name in present if name not in held]:
            message = (
                f"the study has no mortality for {listed(left_out)}, so those places are left out."
            )
            raw.note(survey.subject, message, "warning")
    return [
        survey.resolved(id=f"{survey.id}_{name.lower()}", population=held.get(name, name))
        for name in wanted or present
    ]


def _resolved(raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey) -> list[Survey]:
    survey = _named_as_its_mortality(raw, finder, file, survey)
    if survey.kind == "published" and survey.sheet:
        survey = survey.model_copy(update={"path": f"{survey.path}#{survey.sheet}"})
    if survey.is_series:
        with file.entry(survey.location):
            return surveys_of(raw, finder, file, survey)
    if survey.kind == "published":
        with file.entry(survey.location):
            return alone_with_history(finder, file, survey)
    if survey.kind != "table":
        return [survey]
    preset = read_preset(finder, survey.format)
    if has_countries(finder, survey):
        return _by_country(raw, finder, file, survey)
    if survey.countries:
        remedy = "Remove it, or name the column of countries under columns."
        location = f"{survey.location}, key 'countries'"
        raise file.error(location, "this survey is not one of several countries", remedy)
    return [survey.resolved(population=survey.population or preset.population)]


def with_presets(raw: RawWriter, finder: FileFinder, file: StudyFile) -> StudyFile:
    """Return the study with its presets applied, and a survey for each country and year."""
    surveys = [one for survey in file.study.survey for one in _resolved(raw, finder, file, survey)]
    keys = {key: getattr(file.study, key) for key in file.study.model_fields_set}
    keys |= {"survey": surveys, "reference": named_reference(file.study.reference, surveys)}
    try:
        return replace(file, study=Study.model_validate(keys))
    except ValidationError as error:
        problem, _, remedy = f"{error.errors()[0]['ctx']['error']}.".partition(". ")
        raise file.error("[[survey]]", problem, remedy) from error
