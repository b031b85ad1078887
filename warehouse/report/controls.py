"""The rows that follow the report's controls, and the choices that the controls offer."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.report import estimates, risks, wording
from lifegap.report.results import Results
from lifegap.report.showing import Choice
from lifegap.report.views import CONTROLS

HEADINGS = {
    "population": "Population",
    "subgroup": "Subgroup",
    "bmi_measure": "BMI",
    "year": "Year",
    "risk_set": "Risks",
    "age": "Life expectancy at",
}
# The row limit for the two measures of the opening, which are narrowed last of all.
MOST_IN_OPENING = 250_000
NO_AREA = "none"
# A sample that has no years lost may have results in these tables, under these further keys.
_OFFERED = {
    "attributable_deaths": ", risk_set, year",
    "attributable_fractions": ", risk_set",
    "prevalence": "",
}

Words = dict[str, str]


def _narrowed(db: Results, query: str, most: int) -> tuple[pd.DataFrame, str]:
    """Return the query's rows, with less of the earlier years if they are too many, and a note."""
    if db.rows(f"select count(*) from ({query})").iloc[0, 0] <= most:
        return db.rows(query), ""
    latest = db.surveys.sort_values("series_year").drop_duplicates("option", keep="last").index
    is_latest = "survey_id is null or survey_id in (select unnest(?))"  # regions are few
    numbered = f"from (select *, row_number() over () as position from ({query}))"
    if "risk_set" in db.rows(f"from ({query}) limit 0"):
        is_kept = f"{is_latest} or list_contains(?, risk_set)"
        fewer = f"{numbered} where {is_kept} order by position limit {most + 1}"
        if len(rows := db.rows(fewer, latest.tolist(), db.quoted_risk_sets)) <= most:
            note = " To keep this file small, earlier years are given under the first risks alone."
            return rows, note
    rows = db.rows(f"{numbered} where {is_latest} order by position", latest.tolist())
    return rows, " To keep this file small, only the latest year is given."


def _with_places(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with the option and name of their survey or, lacking one, of their region."""
    columns = ["option", "name", "series_year", "survey_year", "is_modelled"]
    surveys = db.surveys[columns].reindex(rows["survey_id"]).set_axis(rows.index)
    rows = rows.assign(
        at_population=surveys["option"],
        place_name=surveys["name"],
        at_year=surveys["series_year"],
        survey_year=surveys["survey_year"],
        bmi_measure=rows["bmi_measure"].mask(surveys["is_modelled"].eq(True), "modelled"),
    )
    if "place" not in rows:
        return rows
    areas = db.places["parent"].to_dict() | {db.world: db.world}
    return rows.assign(
        at_population=rows["at_population"].fillna(rows["place"]),
        place_name=rows["place_name"].fillna(rows["place"].map(db.place_names)),
        at_area=rows["place"].map(areas).astype(object).fillna(NO_AREA),
    )


def with_controls(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with their marks, readable names, and `at_<control>` for each control."""
    rows = db.with_marks(rows.reset_index(drop=True))
    if "survey_id" in rows:
        rows = _with_places(db, rows)
    for control in rows.columns.intersection(CONTROLS[1:]):
        if rows[control].notna().any():
            rows[f"at_{control}"] = rows[control].map(str, na_action="ignore")
    for column, name in (("risk_set", "risks"), ("subgroup", "group")):
        if column in rows:
            labels = {code: db.label(column, code) for code in rows[column].dropna().unique()}
            rows[name] = rows[column].map(labels | {"all": "Everyone"})
    if "sex" in rows:
        rows["who"] = rows["sex"].map(wording.SEXES)
    if "age_end" in rows and rows["age_start"].notna().any():
        rows = wording.with_ages(rows)
    orders = {"risk_set": db.risk_sets.index, "sex": pd.Index(wording.SEXES)}
    ranks = {key: order.get_indexer(rows[key]) for key, order in orders.items() if key in rows}
    positions = pd.DataFrame(ranks, rows.index).sort_values(list(ranks), kind="stable").index
    return rows.loc[positions].reset_index(drop=True)


def explored(db: Results, query: str, most: int = 110_000) -> pd.DataFrame:
    """Return a query's rows `with_controls`, narrowed to about `most` to keep the page small."""
    if (query, most) not in db.cache:
        rows, note = _narrowed(db, query, most)
        db.cache[query, most] = with_controls(db, rows)
        db.cache[query, most].attrs["note"] = note
    return db.cache[query, most]


def deaths(db: Results) -> pd.DataFrame:
    return explored(db, estimates.DEATHS, MOST_IN_OPENING)


def years_lost(db: Results) -> pd.DataFrame:
    return explored(db, estimates.YEARS_LOST, MOST_IN_OPENING)


class Controls:
    """The controls' `options`, and in `offered` each choice that has results, most usual first."""

    def __init__(self, db: Results) -> None:
        self._db, columns = db, [f"at_{name}" for name in CONTROLS]
        parts = [years_lost(db)] if "years_lost" in db.measures else []
        for table, more in _OFFERED.items():
            rows = db.rows(f"select distinct survey_id, subgroup, bmi_measure{more} from {table}")
            if rows.empty:
                continue
            rows = with_controls(db, rows)
            if parts:
                keys = list(rows.columns.intersection(columns).drop("at_year"))
                known = pd.MultiIndex.from_frame(pd.concat(parts)[keys].drop_duplicates())
                rows = rows[~pd.MultiIndex.from_frame(rows[keys]).isin(known)]
            parts.append(rows)
        parts = parts or [pd.DataFrame()]  # as in a study of cohorts alone
        choices = pd.concat(part.reindex(columns=columns).astype(object) for part in parts)
        choices = choices.drop_duplicates()
        self.options = {
            name: self._options(name, set(choices[f"at_{name}"].dropna())) for name in HEADINGS
        }
        ranks = {
            name: choices[f"at_{name}"]
            .map({value: n for n, value in enumerate(options)})
            .to_numpy()
            for name, options in self.options.items()
        }
        self.offered = choices.iloc[pd.DataFrame(ranks).sort_values(list(ranks)).index]

    def _populations(self, held: set[str]) -> dict[str, Words]:
        """Return the options of Population: the opening's, the other surveys, and the regions."""
        db = self._db
        options = {
            row.option: {
                "label": row.name,
                "place_in_words": row.place_in_words,
                "source": row.source,
            }
            for row in db.surveys.drop_duplicates("option").itertuples()
        }
        regions = held - options.keys()
        bmi = {} if db.surveys["is_modelled"].all() else {"bmi": "each country's best measure"}
        for region in regions:
            name = db.place_name(region)
            words = "the world" if region == db.world else name
            options[region] = {
                "label": name,
                "place_in_words": words,
                "source": db.bmi_source,
            } | bmi
        reference = db.surveys["option"].get(db.info.reference_survey_id)
        first = db.whole_area or reference
        in_order = sorted(
            held, key=lambda key: (key != first, key in regions, options[key]["label"].casefold())
        )
        return {key: options[key] | {"sources": db.bmi_source} for key in in_order}

    def _options(self, name: str, held: set[str]) -> dict[str, Words]:
        """Return a control's values in order, each with its `label` and its words for templates."""
        db = self._db
        if name == "population":
            return self._populations(held)
        if name == "subgroup":
            in_order = sorted(held - {"all"}, key=lambda code: (db.subgroup_position(code), code))
            labels = {code: db.label(name, code) for code in in_order}
            others = {code: {"label": text, "among": f": {text}"} for code, text in labels.items()}
            return {"all": {"label": "Everyone", "among": ""}} | others
        if name == "bmi_measure":
            return {
                code: {"label": wording.shown(name, code)}
                | ({} if code in ("modelled", "self_reported") else {"bmi": words})
                for code, words in wording.BMI_MEASURES.items()
                if code in held
            }
        if name == "risk_set":
            labels = {code: db.label(name, code) for code in db.risk_sets.index if code in held}
            return {
                code: {"label": text, "chosen_risks": text}
                | {"optimum": risks.optimum(db, code), "high_bmi": risks.high_bmi(db, code)}
                for code, text in labels.items()
            }
        in_order = sorted(held, key=int, reverse=name == "year")
        return {value: {"label": value, f"chosen_{name}": value} for value in in_order}

    def names(self, name: str) -> dict[str, str]:
        """Return a control's values by all that they may be called, in lower case.

        Those are the value and its label and, for a population, its codes and its surveys' ids.
        """
        names = [(words["label"], value) for value, words in self.options[name].items()]
        if name == "population":
            surveys = self._db.surveys[::-1]  # a code stands for the population's first survey
            iso_codes = surveys["population"].map(self._db.places["iso_code"])
            for codes in (iso_codes, surveys["population"], surveys["survey_id"]):
                names += zip(codes, surveys["option"], strict=True)
        names += [(value, value) for value in self.options[name]]
        return {text.lower(): value for text, value in names if pd.notna(text)}

    def _value(self, name: str, asked: object, held: pd.Series) -> str:
        """Return the value that is asked for by any of its `names`."""
        value = str(asked)
        if value not in self.options[name]:
            value = self.names(name).get(value.strip().lower(), value)
        if value not in set(held):
            remedy = f"Use one of: {listed(held.dropna().unique())}."
            raise InputError(name, f"there are no results for {asked}", remedy)
        return value

    def choice(self, asked: Mapping[str, Any] | None = None) -> Choice:
        """Return what is `asked`, with the most usual value that has results for other controls."""
        rows, values, words = self.offered, {}, {"among": ""}
        for name in (asked or {}).keys() - HEADINGS.keys():
            raise InputError(
                name, "it is no control of the report", f"Use any of: {listed(HEADINGS)}."
            )
        for name in CONTROLS:
            held = rows[f"at_{name}"]
            value = (
                self._value(name, asked[name], held)
                if asked and name in asked
                else next(iter(held), None)
            )
            values[name] = value = None if pd.isna(value) else value
            rows = rows[held.isna() if value is None else held == value]
            words |= self.options.get(name, {}).get(value or "", {})
        return Choice(values, words, self._db.marks)
