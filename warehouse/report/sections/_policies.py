"""What the sections on policies share: their rows, and the words for their horizon."""

import pandas as pd

from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections.scenarios import described

APPRAISALS = "from scenario_appraisals"
POLICY = ("description", "Policy")


def policy_rows(db: Results, query: str, most: int = 60_000) -> pd.DataFrame:
    """Return a query's rows with their controls. Those of no policy are of doing nothing, and last.

    Where a series' policies all start from one year, they are shown whichever year is chosen.
    """
    rows = explored(db, query, most)
    if len(rows):
        is_of_series = rows["survey_id"].map(db.surveys["is_year_of_series"]).astype(bool)
        by_line = rows.groupby(["at_population", "subgroup", "bmi_measure", "risk_set"])
        has_one_year = by_line["year"].transform("nunique") == 1
        rows = rows.assign(at_year=rows["at_year"].mask(is_of_series & has_one_year))
    is_nothing = rows["scenario_id"].isna()
    nothing = rows[is_nothing].assign(description="Doing nothing")
    both = pd.concat([described(db, rows[~is_nothing]), nothing], ignore_index=True)
    both.attrs = rows.attrs
    return both


def of_gains(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows without the mark about costs, which their gains do not rest on."""
    marks = rows["marks"].astype(object).str.replace("cost_illustrative", "")
    return rows.drop(columns="is_cost_illustrative").assign(marks=marks)


def horizon(db: Results) -> str:
    """Return words to follow "counted", for how far the gains are followed."""
    years = db.rows(f"select distinct follow_until {APPRAISALS}")["follow_until"]
    if years.isna().all():
        return "over the whole lives of everyone who is alive when the policy ends"
    return f"to {years.iloc[0]}" if len(years) == 1 else "to each policy's last year"
