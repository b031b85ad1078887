"""Choosing which rows of the main results to speak of."""

from collections.abc import Sequence
from typing import Any, Unpack

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import wording
from lifegap.report.blocks import Chart
from lifegap.report.charts import Axis, Options, lines
from lifegap.report.results import Results
from lifegap.report.risk_range import ONLY_IF_RIGHT
from lifegap.results.database import quote_name

SURVEY = ("survey", "Survey")
SAMPLE = {"survey": "Survey", "bmi_measure": "BMI"}
MOST_PANELS = 24


def read(db: Results, table: str, *, every_risk_set: bool = False) -> pd.DataFrame:
    """A table's rows for whole surveys under the headline risks, with names for a reader.

    The reference survey comes first, and within a survey the latest year and the best measure. Of a
    series there is only the latest year.
    """
    latest = db.series.groupby(["series_id", "population"], dropna=False)["survey_year"]
    earlier = db.series[db.series["survey_year"] < latest.transform("max")]["survey_id"]
    rows = db.rows(
        f"""from {quote_name(table)}
            where subgroup = 'all' and survey_id not in (select unnest(?::varchar[]))""",
        earlier[earlier != db.info.reference_survey_id].tolist(),
    )
    if "risk_set" in rows and not every_risk_set:
        rows = rows[rows["risk_set"] == db.headline_risk_set]
    rows = rows.assign(survey=rows["survey_id"].map(db.survey_name))
    is_shared = rows.groupby("survey")["survey_id"].transform("nunique") > 1
    if is_shared.any():
        rows.loc[is_shared, "survey"] += " (" + rows.loc[is_shared, "survey_id"] + ")"
    order = {
        "is_other": rows["survey_id"] != db.info.reference_survey_id,
        "survey": rows["survey"].astype(str).str.casefold(),
        "survey_id": rows["survey_id"],
        "year": -rows["year"] if "year" in rows else 0,
        "measure": rows["bmi_measure"].map(list(wording.MEASURES).index),
    }
    order |= {key: rows[key] for key in ("age", "sex", "age_start") if key in rows}
    return rows.loc[pd.DataFrame(order).sort_values(list(order), kind="stable").index]


def first_of(rows: pd.DataFrame, *columns: str, within: Sequence[str] = ()) -> pd.DataFrame:
    """Each survey's rows for its first value of those `columns` that it has, such as its year."""
    for column in (name for name in columns if name in rows):
        rows = rows[rows[column] == rows.groupby([*within, "survey_id"])[column].transform("first")]
    return rows


def focus(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows that the finding quotes: one survey, year, measure and age."""
    for column in ("survey_id", "year", "bmi_measure", "age"):
        if column in rows and len(rows):
            rows = rows[rows[column] == rows[column].iloc[0]]
    return rows


def to_other_populations(db: Results, gaps: pd.DataFrame) -> pd.DataFrame:
    """A warehouse of version 0.1 also has gaps within one population, which are changes."""
    own = db.rows("select population from surveys where survey_id = ?", db.info.reference_survey_id)
    return gaps[~gaps["population"].isin(own["population"])]


def top(rows: pd.DataFrame) -> Any:
    return next(rows.itertuples())


def dated(rows: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The rows and words for their year. If years differ, each survey's name has its own."""
    if rows["year"].nunique() == 1:
        return rows, f"in {top(rows).year}"
    return rows.assign(
        survey=rows["survey"] + ", " + rows["year"].astype(str)
    ), "in the years shown"


def ranked(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    """Surveys by falling mean of `column`, each by its first measure."""
    means = first_of(rows, "bmi_measure").groupby("survey_id")[column].mean()
    return rows.loc[(-rows["survey_id"].map(means)).sort_values(kind="stable").index]


def in_panels(
    rows: pd.DataFrame, title: str, x: Axis, y: Axis, **options: Unpack[Options]
) -> Chart:
    """A small chart of both sexes for each survey, with a note if some are left out."""
    ids = rows["survey_id"].unique()
    left_out = f" The first {MOST_PANELS} of {len(ids)} surveys are drawn."
    options["note"] += left_out * (len(ids) > MOST_PANELS)
    options |= {"series": "sex", "panel": "sample"}
    rows = rows[rows["survey_id"].isin(ids[:MOST_PANELS])]
    return lines(rows.assign(sample=with_measure(rows)), title, x, y, **options)


def with_measure(rows: pd.DataFrame) -> pd.Series:
    """Each row's survey and BMI measure, as one label."""
    return rows["survey"] + ", " + rows["bmi_measure"].map(wording.SHORT_MEASURES)


def bmi_basis(rows: pd.DataFrame) -> str:
    return f"Height and weight were {wording.MEASURES[top(rows).bmi_measure]}."


def risk_basis(db: Results) -> str:
    risks = db.risk_set_name(db.headline_risk_set or "")
    return f"\u201cObesity\u201d is any BMI above the optimum. Risks: {risks}."


def pooling(rows: pd.DataFrame) -> str:
    pooled = sorted(set(rows["years_pooled"]))
    if pooled == [1]:
        return ""
    return f" Death rates pool {joined(pooled, 'or')} years, ending in the year named."


def age_span(rows: pd.DataFrame) -> str:
    return wording.ages(rows["age_start"].min(), rows["age_end"].max())


def by_risk_set(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """The rows in the study's order of risk sets, with each set's name in `risks`."""
    names = db.rows("select risk_set from risk_sets order by not is_headline, rowid")
    return names.assign(risks=names["risk_set"].map(db.risk_set_name)).merge(rows, on="risk_set")


def under_the_first_risk_sets(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """As many sets as can stand side by side: three, as in the paper."""
    rows = by_risk_set(db, rows)
    return rows[rows["risk_set"].isin(rows["risk_set"].unique()[:3])]


def definition(db: Results, rows: pd.DataFrame) -> str:
    targets = db.rows(
        """select distinct bmi_from, bmi_below from relative_risks
           where risk_set = ? and is_target order by all""",
        db.headline_risk_set,
    )
    ranges = [wording.bmi_range(row.bmi_from, row.bmi_below) for row in targets.itertuples()]
    target = joined(ranges, "or") + ", by sex and age" * (len(ranges) > 1)
    return (
        "\u201cObesity\u201d here means any body mass index (BMI) above the optimum, overweight "
        "included. The results compare the population as it is with one in which all those people "
        f"are at the optimum (BMI {target}). {bmi_basis(rows)} The risks of death are from "
        f"{db.risk_set_name(db.headline_risk_set or '')}. {ONLY_IF_RIGHT}"
    )


def standard(db: Results) -> str:
    name = db.info.standard_population
    return wording.STANDARDS.get(name, f"the population in {name}")
