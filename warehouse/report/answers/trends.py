"""What changes in BMI did to life expectancy over a series of years."""

import pandas as pd

from lifegap.report import controls, ranges
from lifegap.report.answers.sentences import (
    Answer,
    as_one_sentence,
    as_size,
    choice_columns,
    doubt,
    interval,
)
from lifegap.report.comparing import in_comparable_years
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.views import View, text

_DUE, _PER_DECADE = "change_due_to_bmi_years", "due_to_bmi_per_decade"
_TRENDS = "from life_expectancy_trends where year > baseline_year"
# A period that starts with its series would only repeat the change since the first year.
_LAST_PERIOD = """
    from life_expectancy_periods
    semi join (from surveys where not is_forecast) using (survey_id)
    anti join (
        select series_id, population, baseline_year as first_year from life_expectancy_trends
    ) using (series_id, population, first_year)
    qualify first_year = max(first_year) over (partition by series_id, population)"""


def _with_verbs(db: Results, rows: pd.DataFrame, column: str) -> pd.DataFrame:
    rows = as_size(rows, column, ("cost", "gave"))
    is_ahead = rows["survey_id"].map(db.surveys["is_forecast"]).isin([True])
    ahead = rows["verb"].map({"cost": "would cost", "gave": "would give"})
    return rows.assign(
        verb=rows["verb"].mask(is_ahead, ahead),
        changed=is_ahead.map({True: "would change", False: "changed"}),
    )


def _last_period(db: Results) -> list[View]:
    """Return the sentence on the last observed period, which stands whichever year is chosen."""
    if (rows := explored(db, _LAST_PERIOD, most=30_000)).empty:
        return []
    rows = _with_verbs(db, rows.drop(columns="at_year"), _PER_DECADE)
    template = (
        "[{opens}From {first_year} to {last_year}, changes in BMI ]"
        f"{{verb}} {{who}} {{{_PER_DECADE}:.2f}} years a decade{interval('.2f', _PER_DECADE)}"
        "{ending}"
    )
    return [text(as_one_sentence(rows), template)]


def _of_area(db: Results) -> Answer | None:
    """Return the change in a region's share of deaths, as only countries have a trend by sex."""
    rows, _ = in_comparable_years(db, controls.deaths(db).sort_values("year", kind="stable"))
    rows = rows[rows["survey_id"].isna()]
    if rows.empty:
        return None
    lines = rows.groupby([name for name in choice_columns(rows) if name != "at_year"], dropna=False)
    rows = rows.assign(
        first_year=lines["year"].transform("first"),
        first_share=lines["share_of_deaths"].transform("first"),
    )
    if (rows := rows[rows["year"] > rows["first_year"]]).empty:
        return None
    template = (
        "The share of deaths that is due to high BMI goes from {first_share:.1%} in {first_year} "
        f"to {{share_of_deaths:.1%}}{interval('.1%', 'share_of_deaths')} in {{year}}."
    )
    return Answer(text(rows, template))


def over_series(db: Results) -> Answer | None:
    if db.whole_area:
        return _of_area(db)
    if (rows := explored(db, ranges.ranged(db, _TRENDS, _DUE), most=60_000)).empty:
        return None
    rows = as_one_sentence(_with_verbs(db, rows, _DUE))
    figure = text(
        rows,
        "[{opens}From {baseline_year} to {year}, changes in BMI ]"
        f"{{verb}} {{who}} {{{_DUE}:.2f}} years{interval('.2f', _DUE)}"
        "[{opens} of life expectancy at {age}]{ending}",
    )
    in_all = text(
        rows,
        "[{opens}Since {baseline_year}, life expectancy itself {changed} by ]"
        "{change_years:+.2f} years for {who}{ending}",
    )
    return Answer(
        figure, doubt(db, rows, _DUE, ".2f", " years for {who}"), [*_last_period(db), in_all]
    )
