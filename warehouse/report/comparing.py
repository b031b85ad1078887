"""Rows for the charts that set populations, or risk sets, side by side."""

import pandas as pd

from lifegap.report.results import Results
from lifegap.report.wording import SHORT_BMI_MEASURES

SAMPLE_AXIS = ("sample", "Population")
RISK_AXIS = ("study", "Study of the risks")
# The controls that differ from one place to another.
ACROSS_PLACES = ("population", "subgroup", "bmi_measure", "area")
MOST_RANKED = 40
_MOST_RISK_SETS = 10
_OPEN_TO_BIAS = "more open to bias"
# Countries are listed first, and then each wider kind of place.
_LEVELS = ("subregion", "region", "world")


def as_samples(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with a name in `sample`, which gives the measure of BMI if those differ.

    Self-reports are a `tier` of their own, as they cannot be ranked among measurements.
    """
    names = rows["place_name"]
    if rows["bmi_measure"].nunique() > 1:
        names = names + ", " + rows["bmi_measure"].map(SHORT_BMI_MEASURES)
    return rows.assign(sample=names, tier=(rows["bmi_measure"] == "self_reported") * 1)


def side_by_side(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows of whole surveys `as_samples`. A survey with one year is in every year."""
    rows = as_samples(rows[rows["subgroup"] == "all"])
    names = rows["sample"]
    is_lone = rows.groupby("at_population")["at_year"].transform("nunique") < 2
    if rows["at_year"].nunique() > 1:
        names = names.mask(is_lone & rows["at_year"].notna(), names + ", " + rows["at_year"])
        rows = rows.assign(at_year=rows["at_year"].mask(is_lone))
    return rows.assign(sample=names)


def tier_note(rows: pd.DataFrame) -> str:
    is_mixed = rows["tier"].nunique() > 1
    return "Self-reported BMI is too low, so it is ranked apart. " if is_mixed else ""


def with_regions_apart(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with each region's `sample` saying what it is, in a `tier` of its level."""
    levels = rows["place"].map(db.places["place_level"])
    is_sum = rows["survey_id"].isna()
    counts = countries_summed(db, rows).astype(int)
    countries = counts.astype(str) + counts.map(lambda n: " country" if n == 1 else " countries")
    kinds = (levels + ", ").mask(levels == "world", "")
    return rows.assign(
        sample=rows["sample"].mask(is_sum, rows["place_name"] + " (" + kinds + countries + ")"),
        tier=levels.map({name: n for n, name in enumerate(_LEVELS, 1)}).fillna(0),
    )


def years_in_title(rows: pd.DataFrame) -> str:
    """Return the part of a title that says which years rows that stand `side_by_side` are of."""
    if rows["at_year"].notna().all():
        return "{at_year}"
    if rows["at_year"].notna().any():
        return "in {chosen_year} or the year shown"
    return "in the years shown"


def countries_summed(db: Results, rows: pd.DataFrame) -> pd.Series:
    """Return how many countries each row of a region sums, and 0 for a population's row."""
    regions = db.rows("select region as place, year, risk_set, populations from regional_burden")
    counts = rows[["place", "year", "risk_set"]].merge(regions, how="left")["populations"]
    return counts.set_axis(rows.index).where(rows["survey_id"].isna()).fillna(0)


def in_comparable_years(db: Results, rows: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """Return the rows of a chart across years, and its note on the years that it leaves out.

    A region would seem to rise or fall whenever a country entered or left its sum.
    """
    counts = countries_summed(db, rows)
    is_full = counts == counts.groupby([rows["place"], rows["risk_set"]]).transform("max")
    note = "A region's years that lack some of its countries are not drawn. "
    return rows[is_full], note * (not is_full.all())


def by_control_of_bias(db: Results, rows: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """Return the rows with their risk set's name in `study`, and a note that explains the names.

    The sets that allow for smoking and prior illness come first, and each other set is labelled.
    """
    is_controlled = rows["risk_set"].map(db.risk_sets["is_bias_controlled"]).eq(True)
    names = rows["risks"].where(is_controlled, rows["risks"] + f" ({_OPEN_TO_BIAS})")
    ordered = rows.assign(study=names).loc[(~is_controlled).sort_values(kind="stable").index]
    if is_controlled.all():
        return ordered, "These studies allow for smoking and prior illness. "
    return ordered, (
        f"Studies marked \u201c{_OPEN_TO_BIAS}\u201d are not known to allow for both smoking and "
        "prior illness, which lower weight and can hide the harm of high BMI. "
    )


def under_each_study(
    db: Results, rows: pd.DataFrame, populations: pd.Series
) -> tuple[pd.DataFrame, str]:
    """Return the rows of a chart across risk sets, and its note on which sets it holds.

    `populations` says how many each row sums or averages. A set by cause may lack some of those
    that the first set has, and its figure is then no rival.
    """
    keys = [rows[key] for key in ("place", "year", "sex", "age") if key in rows]
    is_alike = populations == populations.groupby(keys, dropna=False).transform("first")
    rows, note = by_control_of_bias(db, rows[is_alike])
    note += "Studies that cover a different set of countries are not drawn. " * (not is_alike.all())
    is_in_range = rows["risk_set"].map(db.risk_sets["is_in_range"]).astype(bool)
    if is_in_range.all():
        return rows, note
    if rows["risk_set"].nunique() > _MOST_RISK_SETS:
        return rows[is_in_range], f"{note}A study's variants by region or sex are not drawn. "
    return rows, f"{note}Ranges in the text leave out a study's variants by region or sex. "
