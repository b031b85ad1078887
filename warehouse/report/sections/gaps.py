"""How much of a shortfall in life expectancy obesity explains: Table 4 and Figure 2."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import controls
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, Options, Value, bars, dots, table, text
from lifegap.report.wording import SEXES

ORDER = 30
TITLE = "The gap to others"
TABLES = ("life_expectancy_gaps",)

_YEARS = ("years_explained", "Years explained")
_SUBJECT = "{reference}, at age {age} in {year}"
_MOST_DRAWN = 40


def _of_reference(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """A gap is the reference's, whatever is chosen. A lone year stands in every year."""
    rows = rows.assign(reference=rows["reference_survey_id"].map(db.surveys["words"]))
    return rows.assign(at_year=None) if rows["year"].nunique() == 1 else rows


def _gaps(db: Results) -> pd.DataFrame:
    """A warehouse of version 0.1 also has gaps within one population, which are changes."""
    rows = explored(db, "life_expectancy_gaps", most=30_000)
    rows = rows[rows["population"] != rows["reference_survey_id"].map(db.surveys["population"])]
    rows = job.as_samples(rows)
    dated = rows["sample"] + ", " + rows["comparison_year"].astype(str)
    names = rows["sample"].mask(rows["comparison_year"] != rows["year"], dated)
    return _of_reference(db, rows.assign(sample=names))


def blocks(db: Results) -> Iterator[Block]:
    if (gaps := _gaps(db)).empty:
        return
    yield (
        f"Life expectancy in {db.place(db.info.reference_survey_id)} is set beside that of each "
        "other population. The years that obesity explains are how far the gap would close if "
        "obesity went from both. Like measures of BMI are compared. Choose another population to "
        "see its gap by age."
    )
    summary = _of_reference(
        db, controls.with_controls(db, db.rows("from life_expectancy_gap_summary"))
    )
    summary["who"] = summary["sex"].map(SEXES)
    yield text(
        summary,
        "In {year}, {who} aged {age} there could expect {gap_years:.2f} fewer years than the mean "
        "of those who live longer ({populations} of the populations). Obesity explains "
        "{share_explained:.0%} of that[ ({lower_95:.0%} to {upper_95:.0%})].",
    )
    title = f"The share of the shortfall that obesity explains, under each study: {_SUBJECT}"
    drawn, note = job.under_each_study(db, summary)
    note += "A negative share means that it costs the others more."
    share = ("share_explained", "Share of the shortfall")
    options: Options = {"series": "sex", "across": ["risk_set"], "name": "gap_by_risk_set"}
    yield dots(drawn, title, job.RISK_AXIS, share, ".0%", note=note, **options)
    options = {"across": job.PLACES, "is_ranked": True}
    if gaps["at_population"].nunique() <= _MOST_DRAWN:
        title = f"Years of the gap to each longer-lived population due to obesity: {_SUBJECT}"
        own, axis = gaps[gaps["is_in_summary"]], ("sample", "Compared with")
        yield dots(own, title, axis, _YEARS, series="sex", name="gaps", note=job.RISKS, **options)
    values = [
        Value("gap_years", "Gap", ".2f"),
        Value(*_YEARS, ".2f", has_limits=True),
        Value("share_explained", "Share", ".0%", ceiling=1),
    ]
    note = f"A gap is the other's life expectancy less the reference's. {job.RISKS}"
    title = f"Gaps in life expectancy, and the part that obesity explains: {_SUBJECT}"
    keys = {"sample": "Compared with"}
    yield table(gaps, title, keys, values, "sex", note=note, is_folded=True, **options)
    if db.has("life_expectancy_gaps_by_age"):
        rows = _of_reference(db, explored(db, "life_expectancy_gaps_by_age", most=30_000))
        title = f"Years of the gap to {job.WHERE} due to obesity, by age at death: {_SUBJECT}"
        ages = ("ages", "Age at death")
        yield bars(rows, title, ages, _YEARS, series="sex", name="gap_by_age", note=job.BASIS)
