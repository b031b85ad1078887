"""What the sections of the main results share: words for templates, and the rows to quote."""

from typing import Any

import pandas as pd

from lifegap.report import wording
from lifegap.report.results import Results
from lifegap.results.database import quote_name

WHERE = "{place}{among}"
WHEN = f"{WHERE}, {{year}}"
SURVEYED = "[, around {survey_year}]"  # a survey may span several years
BMI = "[BMI is {bmi}.]"  # a label says so of modelled BMI
RISKS = "Risks: {chosen_risks}."
BASIS = f"{BMI} {RISKS}"
RISK_AXIS = ("risks", "Risks")
# The controls that differ from one place to another.
PLACES = ("population", "subgroup", "bmi_measure", "area")
_MOST_RISK_SETS = 10


def read(
    db: Results, table: str, where: str = "subgroup = 'all'", risk_set: str | None = None
) -> pd.DataFrame:
    """Under the headline risks by default. The reference's latest and best rows come first."""
    rows = db.rows(f"from {quote_name(table)} where {where}")
    if "risk_set" in rows:
        rows = rows[rows["risk_set"] == (risk_set or db.headline_risk_set)]
    surveys = db.surveys.loc[rows["survey_id"]].set_axis(rows.index)
    order = {
        "is_other": rows["survey_id"] != db.info.reference_survey_id,
        "name": surveys["name"],
        "year": -rows["year"] if "year" in rows else 0,
        "own_year": -surveys["own_year"].astype(float),
        "measure": rows["bmi_measure"].map(list(wording.MEASURES).index),
    }
    order |= {key: rows[key] for key in ("age", "sex", "age_start") if key in rows}
    rows = rows.assign(is_modelled=surveys["is_modelled"])
    return rows.loc[pd.DataFrame(order).sort_values(list(order), kind="stable").index]


def focus(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows that a finding quotes: one survey, year, measure and age."""
    for column in ("survey_id", "year", "bmi_measure", "age"):
        if column in rows and len(rows):
            rows = rows[rows[column] == rows[column].iloc[0]]
    return rows


def top(rows: pd.DataFrame) -> Any:
    return next(rows.itertuples())


def standardised(db: Results) -> str:
    """For a template, so it has no text of the user's."""
    standard = wording.STANDARDS.get(db.info.standard_population, "the study's own standard")
    return f"Standardised for age to {standard}."


def as_samples(rows: pd.DataFrame) -> pd.DataFrame:
    """Each named as a `sample`, with its measure of BMI if they differ in that.

    Self-reports are a `tier` of their own, as they cannot be ranked among measurements.
    """
    names = rows["place_name"]
    if rows["bmi_measure"].nunique() > 1:
        names = names + ", " + rows["bmi_measure"].map(wording.SHORT_MEASURES)
    return rows.assign(sample=names, tier=(rows["bmi_measure"] == "self_reported") * 1)


def side_by_side(rows: pd.DataFrame) -> pd.DataFrame:
    """Whole surveys, `as_samples`. One with a single year stands in every year."""
    rows = as_samples(rows[rows["subgroup"] == "all"])
    names = rows["sample"]
    is_lone = rows.groupby("at_population")["at_year"].transform("nunique") < 2
    if rows["at_year"].nunique() > 1:
        names = names.mask(is_lone & rows["at_year"].notna(), names + ", " + rows["at_year"])
        rows = rows.assign(at_year=rows["at_year"].mask(is_lone))
    return rows.assign(sample=names)


def apart(rows: pd.DataFrame) -> str:
    is_mixed = rows["tier"].nunique() > 1
    return "Self-reported BMI is too low, so it is ranked apart. " if is_mixed else ""


def years_of(rows: pd.DataFrame) -> str:
    """For the title of rows that stand `side_by_side`."""
    if rows["at_year"].notna().all():
        return "{at_year}"
    return (
        "in {chosen_year} or the year shown"
        if rows["at_year"].notna().any()
        else "in the years shown"
    )


def under_each_study(db: Results, rows: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The rows of a chart across risk sets, and its note on those that the range leaves out."""
    is_variant = rows["risk_set"].isin(db.out_of_range)
    if not is_variant.any():
        return rows, ""
    if rows["risk_set"].nunique() > _MOST_RISK_SETS:
        return rows[~is_variant], "One study's variants by region or sex are not drawn. "
    return rows, "The opening's range leaves out variants by region or sex. "
