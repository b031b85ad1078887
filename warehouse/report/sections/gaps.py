"""How much of a shortfall in life expectancy high BMI explains: Table 4 and Figure 2."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lifegap.report import comparing, phrases
from lifegap.report.controls import explored, with_controls
from lifegap.report.results import Results
from lifegap.report.views import SHARE, Block, Options, Value, bars, dots, table, text

ORDER = 30
TITLE = "The gap in life expectancy"
TABLES = ("life_expectancy_gaps",)
CAVEAT = "High BMI explains the part of a gap that would close if neither population had high BMI."

SUMMARY = "from life_expectancy_gap_summary"
_BY_AGE = """
    select parts.*, reference_bmi_measure
    from life_expectancy_gaps_by_age as parts
    join life_expectancy_gaps using (survey_id, subgroup, bmi_measure, year, risk_set, sex, age)
    order by age_start"""
_YEARS = Value(
    "years_explained", "Years of the gap due to high BMI", ".2f", "years", has_limits=True
)
_SHARE = Value("share_explained", "Share of the gap due to high BMI", ".0%", SHARE)
_SUBJECT = "{reference}, at age {age} in {year}"


def summary(db: Results) -> pd.DataFrame:
    """Return the summary of the gaps, each row with the marks of the gaps that it averages."""
    keys = ["year", "risk_set", "age", "sex"]
    gaps = db.with_marks(db.rows("from life_expectancy_gaps where is_in_summary"))
    marks = gaps.groupby(keys, as_index=False)["marks"].agg(",".join)
    return db.rows(f"{SUMMARY} order by {', '.join(keys)}").merge(marks, on=keys, how="left")


def _of_reference(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with the `reference` in words. A lone year of gaps stands in every year."""
    rows = rows.assign(reference=rows["reference_survey_id"].map(db.surveys["place_in_words"]))
    return rows.assign(at_year=None) if rows["year"].nunique() == 1 else rows


def _gaps(db: Results) -> pd.DataFrame:
    rows = comparing.as_samples(explored(db, "from life_expectancy_gaps", most=30_000))
    dated = rows["sample"] + ", " + rows["comparison_year"].astype(str)
    names = rows["sample"].mask(rows["comparison_year"] != rows["year"], dated)
    return _of_reference(db, rows.assign(sample=names))


def _of_summary(db: Results) -> Iterator[Block]:
    rows = _of_reference(db, with_controls(db, summary(db)))
    negative = "The share is negative because high BMI costs those populations more."
    yield text(
        rows.assign(why=(rows["share_explained"] < 0).map({True: negative})),
        "In {year}, life expectancy at {age} for {who} in {reference} was {gap_years:.2f} years "
        "below the average of the populations that live longer ({populations} in this study). High "
        "BMI explains {share_explained:.0%} of that gap"
        "[ (95% interval {lower_95:.0%} to {upper_95:.0%})].[ {why}]",
        subject="The part of the gap that high BMI explains",
    )
    rows, variants = comparing.under_each_study(db, rows, rows["populations"])
    yield dots(
        rows,
        f"The share of the gap that high BMI explains, under each study of the risks: {_SUBJECT}",
        comparing.RISK_AXIS,
        _SHARE,
        series="sex",
        across=["risk_set"],
        name="gap_by_risk_set",
        note=f"{variants}A share is negative if high BMI costs the other populations more.",
    )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        f"Life expectancy in {db.place_in_words(db.info.reference_survey_id)} is compared with "
        "that of each other population. The part of a gap that high BMI explains is how far the "
        "gap would close if neither population had high BMI. Both sides use the same measure of "
        "BMI. To see one gap by age, choose the other population under Population."
    )
    yield from _of_summary(db)
    gaps, axis = _gaps(db), ("sample", "Compared with")
    options: Options = {"across": comparing.ACROSS_PLACES, "is_ranked": True}
    if gaps["at_population"].nunique() <= comparing.MOST_RANKED:
        title = f"Years of the gap to each longer-lived population due to high BMI: {_SUBJECT}"
        rows, note = gaps[gaps["is_in_summary"]], phrases.RISKS
        yield dots(rows, title, axis, _YEARS, series="sex", name="gaps", note=note, **options)
    values = [
        Value("gap_years", "Gap in life expectancy (years)", ".2f", "years"),
        _YEARS,
        replace(_SHARE, ceiling=1),
    ]
    note = f"A gap is negative if people live longer in {{reference}}. {phrases.RISKS}"
    title = f"Gaps in life expectancy, and the part that high BMI explains: {_SUBJECT}"
    yield table(gaps, title, dict([axis]), values, "sex", note=note, is_folded=True, **options)
    rows = _of_reference(db, explored(db, _BY_AGE, most=30_000))
    title = f"Years of the gap to {phrases.WHERE} due to high BMI, by age at death: {_SUBJECT}"
    ages = ("ages", "Age at death")
    absent = dict.fromkeys(
        ("population", "subgroup", "bmi_measure"),
        "A gap by age needs a population other than the reference, with the same measure of BMI.",
    )
    options = {"series": "sex", "name": "gap_by_age", "note": phrases.BASIS, "absent": absent}
    yield bars(rows, title, ages, _YEARS, **options)
