"""NHIS's respondents from either source, followed to the end of one year."""

from collections.abc import Collection, Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.linked_deaths.reader import leading_causes
from lifegap.ingest.nhis.codes import FIRST_LINKED_YEAR, FIRST_SAMPLE_ADULT_YEAR, LAST_LINKED_YEAR
from lifegap.ingest.nhis.ipums import read_ipums
from lifegap.ingest.nhis.nchs import read_nchs, with_deaths
from lifegap.ingest.reading import Reading
from lifegap.ingest.respondents.follow_up import Followed
from lifegap.ingest.tables.layouts import layout_beside

# With this many deaths, a last year of follow-up without any is no accident.
_MANY_DEATHS = 500
# The first year of each sample design. Strata of two designs may share a number.
_DESIGNS = np.array([1985, 1995, 1997, 2006, 2016])
# The mean gap between two moments of one quarter, and so from interview to a death within it.
_SHORTEST_MONTHS = 1.0
_COVARIATES = ("race", "education", "marital_status", "region", "smoking")


def _middle(years: pd.Series, quarters: pd.Series) -> pd.Series:
    """Return the middle of the quarter or, where that is unknown, of the year."""
    return years + (quarters.fillna(2.5) - 0.5) / 4


def _follow_up(rows: pd.DataFrame, last_year: int) -> dict[str, pd.Series]:
    interview = _middle(rows["interview_year"], rows["interview_quarter"])
    died = (rows["is_dead"] == 1) & ~(rows["death_year"] > last_year)
    end = _middle(rows["death_year"], rows["death_quarter"]).where(died, last_year + 1)
    is_known = rows["is_dead"].notna() & ~(rows["death_year"] < rows["survey_year"])
    return {
        "died": died.astype("boolean").where(is_known),
        "follow_up_months": (12 * (end - interview)).clip(_SHORTEST_MONTHS).where(is_known),
    }


def _race(rows: pd.DataFrame) -> pd.Series:
    if "hispanic" not in rows:
        return rows["race"]
    return rows["race"].where(rows["hispanic"] == "no").mask(rows["hispanic"] == "yes", "hispanic")


def _as_texts(codes: pd.Series) -> pd.Series:
    return codes.astype("Int64").astype("str").where(codes.notna())


def _members(rows: pd.DataFrame, last_year: int) -> pd.DataFrame:
    """Return the cohort, followed to 31 December of `last_year`, with weights pooled over years."""
    years = rows["survey_year"]
    designs = pd.Series(_DESIGNS[np.searchsorted(_DESIGNS, years, side="right") - 1], rows.index)
    top_code = np.select([years >= FIRST_SAMPLE_ADULT_YEAR, years == 1996], [85, 90], 99)
    result = rows.assign(
        stratum=_as_texts(designs) + ":" + _as_texts(rows["stratum"]),
        psu=_as_texts(rows["psu"]),
        survey_weight=rows["survey_weight"] / years.nunique(),
        is_top_coded=rows["age"] >= top_code,
        is_pregnant=rows["pregnant"] == "yes" if "pregnant" in rows else False,
        cause=leading_causes(rows["cause_code"]),
        **_follow_up(rows, last_year),
    )
    return result.assign(race=_race(rows)) if "race" in rows else result


def _warnings(rows: pd.DataFrame, is_corrected: bool) -> Iterator[str]:
    """Yield warnings about what the files lack, in all years or in some."""
    if is_corrected and (rows["height_cm"] * rows["weight_kg"]).isna().all():
        yield (
            "it has no heights and weights, so BMI is corrected as if everybody were of average "
            "height."
        )
    if "race" in rows and "hispanic" not in rows:
        yield "it does not say who is Hispanic, so white and black include them."
    for name in ("bmi", "hispanic", *_COVARIATES):
        if name in rows:
            is_known = rows[name].notna().groupby(rows["survey_year"]).any()
            if is_known.any() and not is_known.all():
                yield (
                    f"nobody surveyed in {listed(is_known.index[~is_known])} has a value for "
                    f"{name}, so the models that need it leave those years out."
                )
    if rows["interview_quarter"].isna().all():
        yield "it has no quarter of interview, so follow-up starts at mid-year."


def _surveys(location: Path, rows: pd.DataFrame, years: Collection[int]) -> str:
    """Return the survey years of `rows` as text, or refuse rows that lack any of `years`."""
    held = sorted(rows["survey_year"].unique())
    if not held or set(years) - set(held):
        lacking = listed(sorted(set(years) - set(held))) if years else "1986 to 2018"
        remedy = "Add those years' files, or change the cohort's years."
        raise InputError(location, f"its files have nobody surveyed in {lacking}", remedy)
    is_run = len(held) == held[-1] - held[0] + 1 > 1
    return f"{held[0]}-{held[-1]}" if is_run else listed(held, 40)


def _check_end(location: Path, rows: pd.DataFrame, last_year: int, release: int | None) -> None:
    """Refuse a follow-up that runs past the last deaths, as everybody would seem to survive."""
    deaths = rows["death_year"].dropna()
    if deaths.empty or not last_year:
        raise InputError(location, "nobody in its files has a year of death", "Check the files.")
    is_past_release = release is not None and last_year > release
    if is_past_release or (len(deaths) >= _MANY_DEATHS and deaths.max() < last_year):
        known = release if is_past_release else deaths.max()
        problem = f"its follow-up would run to {last_year}, but its deaths end in {known:.0f}"
        raise InputError(
            location, problem, f"Set follow_up_until = {known:.0f}, or get newer files."
        )
    if (last_survey := rows["survey_year"].max()) > last_year:
        problem = f"its follow-up ends in {last_year}, before the survey of {last_survey}"
        raise InputError(location, problem, "Change the cohort's years or follow_up_until.")


def read_follow_up(
    finder: FileFinder,
    path: str,
    linked_path: str | None,
    release: int | None = None,
    years: Collection[int] = (),
    until: int | None = None,
    is_corrected: bool = True,
    encoding: str | None = None,
) -> Reading[Followed]:
    """Return a cohort from NCHS's files and `linked_path`, or else from an IPUMS extract."""
    location, sources = finder.locate(path), finder.find(path, encoding)
    if len(sources) == 1 and (layout := layout_beside(finder, sources[0])):
        sources.append(layout)
    wanted = years or range(FIRST_LINKED_YEAR, min(until or LAST_LINKED_YEAR, LAST_LINKED_YEAR) + 1)
    if linked_path:
        linked = finder.locate(linked_path), finder.find(linked_path, encoding)
        found, end = with_deaths(read_nchs(location, sources, wanted), *linked, release)
    else:
        found, end = read_ipums(location, sources, wanted)
    rows, last_year = found.rows, until or end
    note = f"it follows NHIS {_surveys(location, rows, years)} to 31 December {last_year}."
    _check_end(location, rows, last_year, end if linked_path else None)
    warnings = [*found.warnings, *_warnings(rows, is_corrected)]
    measure = "corrected" if is_corrected else "self_reported"
    followed = Followed(_members(rows, last_year), "NHIS (NCHS)", measure)
    return Reading(followed, found.files, [*found.notes, note], warnings)
