"""Giving each drafted survey a population and a year of mortality."""

import re
from collections.abc import Sequence

from lifegap.drafting.entries import Entry
from lifegap.drafting.mortality import Mortality
from lifegap.ingest.errors import listed
from lifegap.ingest.populations import name_of
from lifegap.ingest.respondents.presets import PRESETS, shipped_preset
from lifegap.ingest.tables.values import plain_name


def _has_countries(survey: Entry) -> bool:
    name = str(survey.keys.get("format"))
    return name in PRESETS and bool(shipped_preset(name).populations)


def _guessed_population(survey: Entry, populations: Sequence[str]) -> str | None:
    words = "_" + re.sub(r"[\W\d]+", "_", plain_name(str(survey.keys["path"]))) + "_"
    named = [
        code
        for code in populations
        if any(f"_{plain_name(name)}_" in words for name in (code, name_of(code) or code))
    ]
    if len(named) == 1:
        survey.doubts.append(f"Is its population {named[0]}? That is a guess from the file's path.")
        return named[0]
    if len(populations) == 1:
        survey.doubts.append(
            f"Is its population {populations[0]}? That is the only one in the mortality files."
        )
        return populations[0]
    return None


def _set_year(survey: Entry, years: list[int]) -> None:
    cycles = survey.keys.get("cycles")
    text = str(cycles or survey.keys.get("year") or survey.keys["path"])
    found = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", text)
    year = int(found[-1]) if found else None
    survey.keys["mortality_year"] = year if year in years else "latest"
    if year not in years and "year" not in survey.keys:
        survey.doubts.append(
            "Which year's deaths go with this survey? Set mortality_year to that year. "
            f"The latest year in the mortality files is {years[-1]}."
        )


def _problem(survey: Entry, mortality: Mortality) -> str | None:
    """Set the survey's population and year, or return why they cannot be set."""
    if "years" in survey.keys:  # a series finds its populations and years itself
        return None
    if _has_countries(survey):
        survey.keys["mortality_year"] = "latest"
        survey.doubts.append(
            "Which year's deaths go with this survey? Set mortality_year to that year. "
            "As drafted, each country takes its latest year."
        )
        return None
    populations = sorted(mortality.files)
    population = survey.keys.get("population") or _guessed_population(survey, populations)
    if not population:
        survey.options["population"] = "?"
        return (
            "whose deaths go with this survey? Set population to one of those in the mortality "
            f"files: {listed(populations, 60)}."
        )
    survey.keys["population"] = population
    if not (years := mortality.years(str(population))):
        return f"no files here make a life table of {population} for both sexes."
    _set_year(survey, years)
    return None


def match(surveys: list[Entry], mortality: Mortality) -> None:
    """Match each survey to its mortality.

    A study has mortality for all its surveys or for none. So the surveys without any are set aside
    or, if no survey has any, the mortality is.
    """
    used = [survey for survey in surveys if survey.is_used]
    if not (mortality.files and used):
        return
    problems = {survey: problem for survey in used if (problem := _problem(survey, mortality))}
    for survey, problem in problems.items():
        if len(problems) < len(used):
            survey.set_aside(problem)
        else:
            survey.doubts.append(problem[0].upper() + problem[1:])
    if len(problems) == len(used):
        for entry in mortality.entries:
            if entry.is_used:
                entry.set_aside(
                    "no survey is matched to any of these populations. Once a survey has its "
                    "population, remove the # from the lines of this entry."
                )
