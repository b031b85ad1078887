"""Loading a cohort of NHIS respondents linked to deaths."""

from functools import partial

import pandas as pd

from lifegap.ingest.errors import listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.nhis import people
from lifegap.ingest.nhis.ipums import read_ipums
from lifegap.ingest.nhis.linked import find_linked
from lifegap.ingest.nhis.nchs import read_nchs
from lifegap.ingest.tables.layouts import layout_beside
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.cohort import Cohort
from lifegap.study.file import StudyFile

AGE_VARYING_CORRECTIONS = raw_table("age_varying_corrections", "cohort_id text")

# With this many deaths, a last year of follow-up without any is no accident.
_MANY_DEATHS = 500


def _sources(finder: FileFinder, path: str) -> list[SourceFile]:
    """The files of `path` and, if that is one file, its layout."""
    sources = finder.find(path)
    layout = layout_beside(finder, sources[0]) if len(sources) == 1 else None
    return [*sources, layout] if layout else sources


def _read(finder: FileFinder, cohort: Cohort) -> people.Respondents:
    last = min(cohort.follow_up_until or people.LINKED_YEARS[-1], people.LINKED_YEARS[-1])
    years = cohort.years or range(people.LINKED_YEARS[0], last + 1)
    location, sources = finder.locate(cohort.path), _sources(finder, cohort.path)
    if cohort.format == "ipums_nhis":
        return read_ipums(location, sources, years)
    linked = cohort.linked_mortality or cohort.path
    find = partial(find_linked, finder.locate(linked), finder.find(linked), release=cohort.release)
    return read_nchs(location, sources, years, find)


def _last_year(file: StudyFile, cohort: Cohort, found: people.Respondents) -> int:
    """The year in which follow-up ends. Past the last deaths, everybody would seem to survive."""
    place = f"[[cohort]] '{cohort.id}'"
    deaths = found.rows["death_year"].dropna()
    last_year = cohort.follow_up_until or found.last_year
    if deaths.empty or not last_year:
        raise file.error(place, "nobody in its files has a year of death", "Check the files.")
    is_past_release = cohort.format == "nhis" and last_year > (found.last_year or 0)
    if is_past_release or (len(deaths) >= _MANY_DEATHS and deaths.max() < last_year):
        known = found.last_year if is_past_release else deaths.max()
        cause = f"its follow-up would run to {last_year}, but its deaths end in {known:.0f}"
        raise file.error(place, cause, f"Set follow_up_until = {known:.0f}, or get newer files.")
    if (last_survey := found.rows["survey_year"].max()) > last_year:
        cause = f"its follow-up ends in {last_year}, before the survey of {last_survey}"
        raise file.error(place, cause, "Change years or follow_up_until.")
    return last_year


def nhis_members(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort
) -> pd.DataFrame:
    found = _read(finder, cohort)
    held = sorted(found.rows["survey_year"].unique())
    if not held or set(cohort.years) - set(held):
        lacking = listed(sorted(set(cohort.years) - set(held))) if cohort.years else "1986 to 2018"
        raise file.error(
            f"[[cohort]] '{cohort.id}', key 'years'",
            f"its files have nobody surveyed in {lacking}",
            "Add those years' files, or change years.",
        )
    last_year = _last_year(file, cohort, found)
    subject = f"cohort {cohort.id}"
    is_run = len(held) == held[-1] - held[0] + 1 > 1
    surveys = f"{held[0]}-{held[-1]}" if is_run else listed(held, 40)
    found.notes.append(f"it follows NHIS {surveys} to 31 December {last_year}.")
    if cohort.correct_bmi:
        raw.insert(AGE_VARYING_CORRECTIONS, [{"cohort_id": cohort.id}])
        if (found.rows["height_cm"] * found.rows["weight_kg"]).isna().all():
            found.warnings.append(
                "it has no heights and weights, so BMI is corrected as if everybody were of "
                "average height."
            )
    for message in found.notes:
        raw.note(subject, message)
    for message in (*found.warnings, *people.warnings(found.rows)):
        raw.note(subject, message, "warning")
    for read in found.files:
        raw.record(read)
    return people.members(found.rows, last_year)
