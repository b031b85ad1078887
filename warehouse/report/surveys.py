"""How the report describes a survey in words."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report.wording import with_article
from lifegap.results.labels import in_words

# The surveys of a series in one population are offered as one option with several years, provided
# that each survey has one year of deaths and no two have the same.
SURVEYS = """
    select
        surveys.*,
        coalesce(series_id, survey_id) as entry_id,
        coalesce(years.latest, survey_year)::varchar as series_year,
        series_id is not null
            and coalesce(years.count, 1) = 1
            and count(distinct series_year) over series = count(*) over series as is_year_of_series,
        count(distinct population) over (partition by series_id) > 1 as has_many_populations
    from surveys
    left join (
        select survey_id, max(year) as latest, count(distinct year) as count
        from estimates where factor = 'bmi' and measure = 'years_lost' group by survey_id
    ) as years using (survey_id)
    window series as (partition by series_id, population)
    order by survey_id
"""
_FILE = (
    r"(?i):? ?\S+\.(csv|tsv|txt|dat|parquet|xlsx?|xpt|dta|sav|sas7bdat|gz|zip)\b.*"
    r"|(^|: )the (frame|table|query) .*of .*"
)
_KINDS = {"published_table": "a published table", "simulated": "simulated data"}


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", text.casefold())


def country_name(survey_id: str, code: str, country: str) -> str | None:
    """Return the country's name if the survey's id only spells it, with or without years.

    A survey of one state that borrows the nation's deaths must not pass for the nation.
    """
    id_words, words = _words(survey_id), _words(country)
    initials = "".join(word[0] for word in words)
    if id_words in (words, _words(code), ["survey"]) or (len(words) > 1 and id_words == [initials]):
        return country
    first, _, others = country.partition(" and ")
    return first if others and id_words == _words(first) else None


def _name(survey: Any, labels: Mapping[str, str]) -> str:
    """Return the study's label for the survey, else its country's name, else its id in words."""
    if survey.has_many_populations and pd.notna(survey.series_id):
        return str(survey.country or in_words(survey.series_id))
    country = survey.country and country_name(survey.entry_id, survey.population, survey.country)
    if survey.is_modelled is True:  # the model's rows go by the population, whatever the id says
        country = country or survey.country
    return labels.get(survey.entry_id) or country or in_words(survey.entry_id)


def _place_in_words(survey: Any, labels: Mapping[str, str]) -> str:
    """Return words to follow "in", which say whose deaths are used if the name does not."""
    country = survey.country
    if survey.scale_deaths is True and survey.short_name != country:
        return f"{survey.name} (at the death rates of {with_article(country)})"
    if country.partition(" and ")[0] in survey.short_name or survey.entry_id in labels:
        return with_article(survey.name)
    only = f", {survey.filter_in_words}" * bool(survey.filter_in_words)
    return f"{with_article(country)} (with BMI from {survey.name}{only})"


def _filter_in_words(entry_id: str, filters: Mapping[str, Sequence[object]]) -> str:
    """Return whom an entry's filter keeps, such as "only race = black", or "" if it has none."""
    prefix = f"survey.{entry_id}.filter."
    conditions = [
        f"{name.removeprefix(prefix)} = {' or '.join(map(str, codes))}"
        for name, codes in filters.items()
        if name.startswith(prefix)
    ]
    return f"only {joined(conditions)}" if conditions else ""


def _told_apart(rows: pd.DataFrame) -> pd.Series:
    """Return the names, adding a year, a series or a number where several options share one.

    A country's name gains the survey's filter, so that one group does not pass for the nation.
    """
    years = "survey of " + rows["survey_year"].astype("string")
    series = rows["series_id"].map(in_words, "ignore").astype("string")
    numbers = pd.Series(pd.factorize(rows["option"])[0] + 1, rows.index).map("survey {}".format)
    names, filters = rows["short_name"], rows["filter_in_words"]
    names = names.mask((filters != "") & (names == rows["country"]), names + " (" + filters + ")")
    for addition in (years.mask(rows["is_year_of_series"], series), numbers):
        is_shared = rows["option"].groupby(names).transform("nunique") > 1
        names = names.mask(is_shared & addition.notna(), names + " (" + addition + ")")
    return names


def _sources(rows: pd.DataFrame) -> pd.Series:
    """Return the sources without names of files, and without the years of a series' one survey."""
    sources = rows["source"].fillna("").map(lambda source: re.sub(_FILE, "", source))
    sources = sources.mask(rows["is_modelled"], "NCD-RisC's modelled estimates")
    sources = sources.mask(sources == "", rows["input_kind"].map(_KINDS).fillna("a survey"))
    for general in (sources.str.replace(r" \d{4}[^(]*\d", "", regex=True), "a series of surveys"):
        sources = sources.mask(sources.groupby(rows["option"]).transform("nunique") > 1, general)
    return sources


def described(
    rows: pd.DataFrame,
    place_names: Mapping[str, str],
    labels: Mapping[str, str],
    filters: Mapping[str, Sequence[object]],
) -> pd.DataFrame:
    """Return the rows of `SURVEYS` by survey_id, with the words that describe each survey.

    `option` is the survey's value in the control Population, and `name` is that option's label.
    `series_year` is the survey's value in the control Year, if the option has several surveys.
    `filters` has the study's filters by their settings, as in {"survey.us.filter.race": ["black"]}.
    """
    rows = rows.set_index("survey_id", drop=False).rename_axis(None)
    is_year, codes = rows["is_year_of_series"], rows["population"].astype(object).fillna("")
    series = rows["series_id"].astype(str) + "_" + codes.str.lower()
    rows = rows.assign(
        country=[place_names.get(code, code) for code in codes],
        option=series.where(is_year, rows["survey_id"]),
        series_year=rows["series_year"].where(is_year),
        survey_year=rows["survey_year"].astype("Int64"),
        scale_deaths=rows["scale_deaths"].astype(object),
    )
    if rows.empty:  # as in a study of cohorts alone
        return rows.assign(name="", dated_name="", place_in_words="")
    rows["short_name"] = [_name(survey, labels) for survey in rows.itertuples()]
    rows["filter_in_words"] = [
        "" if id_ in labels else _filter_in_words(id_, filters) for id_ in rows["entry_id"]
    ]
    rows["name"] = names = _told_apart(rows)
    return rows.assign(
        dated_name=names.mask(is_year, names + ", " + rows["survey_year"].astype(str)),
        place_in_words=[_place_in_words(survey, labels) for survey in rows.itertuples()],
        source=_sources(rows),
    )
