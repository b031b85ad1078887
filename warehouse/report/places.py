"""What each survey is called in a report, and which place it is a year of."""

import re
from collections.abc import Callable, Mapping

import pandas as pd

from lifegap.report.wording import with_article
from lifegap.results.labels import in_words

_COLUMNS = ["population", "source", "input_kind", "series_id", "survey_year", "scale_deaths"]
_FILE = (
    r":? ?\S+\.(csv|tsv|txt|dat|parquet|xlsx?|xpt|dta|sav|sas7bdat|gz|zip)\b.*"
    r"|(^|: )the (frame|table|query) .*of .*"
)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", text.casefold())


def country_name(survey_id: str, code: str, label: str) -> str | None:
    """The population's name, if the survey's id is only a way to write it, with or without years.

    A survey of one state that borrows the nation's deaths must not pass for the nation.
    """
    own, words = _words(survey_id), _words(label)
    initials = "".join(word[0] for word in words)
    if own in (words, _words(code), ["survey"]) or (len(words) > 1 and own == [initials]):
        return label
    first, _, others = label.partition(" and ")
    return first if others and own == _words(first) else None


def _apart(names: pd.Series, places: pd.Series, *additions: pd.Series) -> pd.Series:
    """Places that share a name get the first of `additions` that tells them apart."""
    found = names
    for more in additions:
        is_shared = places.groupby(found).transform("nunique") > 1
        found = found.mask(is_shared & more.notna(), names + " (" + more + ")")
    return found


def _sources(rows: pd.DataFrame) -> pd.Series:
    """Without the names of files, and without the years of any one survey of a series."""
    sources = rows["source"].fillna("").map(lambda own: re.sub(_FILE, "", own, flags=re.IGNORECASE))
    sources = sources.mask(rows["is_modelled"], "NCD-RisC's modelled estimates")
    kinds = {"published_table": "a published table", "simulated": "simulated data"}
    sources = sources.mask(
        sources == "", rows["input_kind"].map(lambda k: kinds.get(k, "a survey"))
    )
    for general in (sources.str.replace(r" \d{4}[^(]*\d", "", regex=True), "a series of surveys"):
        sources = sources.mask(sources.groupby(rows["place"]).transform("nunique") > 1, general)
    return sources


def described(
    surveys: pd.DataFrame,
    years: pd.DataFrame | None,
    labels: Mapping[tuple[str, str], str],
    name_of: Callable[[str], str],
) -> pd.DataFrame:
    """By survey: its `place`, that place's `name` and `words`, and in a series its `own_year`.

    The surveys of a series in one population are one place, if each has its own year of deaths.
    """
    rows = surveys.set_index("survey_id", drop=False).rename_axis(None)
    rows = rows.reindex(columns=["survey_id", *_COLUMNS]).astype(object)
    rows["is_modelled"] = rows["source"].fillna("").astype(str).str.startswith("NCD-RisC")
    if "is_modelled" in surveys:  # version 0.1 has only the source
        rows["is_modelled"] = surveys["is_modelled"].to_numpy()
    dated = rows["survey_year"].map("{:.0f}".format, na_action="ignore").astype(object)
    rows["survey_year"] = pd.to_numeric(dated).astype("Int64")
    is_line = rows["series_id"].notna()
    rows["own_year"] = dated
    if years is not None:
        of_deaths = years.groupby("survey_id")["year"]
        rows["own_year"] = of_deaths.max().astype(str).reindex(rows.index).fillna(dated)
        is_line &= ~(of_deaths.size().reindex(rows.index) > 1)
    line = (
        rows["series_id"].astype(str) + "_" + rows["population"].fillna("").astype(str).str.lower()
    )
    is_line &= ~line.isin(line[rows.duplicated(["series_id", "population", "own_year"])])
    rows["place"] = line.where(is_line, rows["survey_id"])
    rows["own_year"] = rows["own_year"].where(is_line)
    countries = rows["population"].map(name_of, na_action="ignore")
    places = rows.groupby("series_id")["population"].transform("nunique")

    def name(row: pd.Series) -> str:
        id_, country = row["survey_id"], countries[row["survey_id"]]
        if pd.notna(row["series_id"]):
            id_ = row["series_id"]
            label = labels.get(("survey_id", id_)) if places[row["survey_id"]] < 2 else None
            return label or (in_words(id_) if pd.isna(country) else country)
        own = None if pd.isna(country) else country_name(id_, row["population"], country)
        return labels.get(("survey_id", id_)) or own or in_words(id_)

    names = rows.apply(name, axis=1, result_type="reduce").astype(object)
    of_survey = ("survey of " + dated).mask(is_line, rows["series_id"].map(in_words, "ignore"))
    numbers = (pd.Series(pd.factorize(rows["place"])[0] + 1, rows.index)).map("survey {}".format)
    rows["name"] = _apart(names, rows["place"], of_survey, numbers)
    rows["dated"] = rows["name"].mask(is_line, rows["name"] + ", " + dated)
    is_plain = [
        pd.isna(country) or country.partition(" and ")[0] in own or ("survey_id", id_) in labels
        for id_, own, country in zip(rows.index, names, countries, strict=True)
    ]
    words, wider = (
        rows["name"].map(with_article),
        countries.map(with_article, "ignore").astype(object),
    )
    words = words.where(is_plain, wider + " (with BMI from " + rows["name"] + ")")
    is_scaled = rows["scale_deaths"].eq(True) & (names != countries)
    rows["words"] = words.mask(is_scaled, rows["name"] + " (at the death rates of " + wider + ")")
    return rows.assign(source=_sources(rows))
