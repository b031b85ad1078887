"""The deaths, years of life and healthy years that high BMI costs."""

import pandas as pd

from lifegap.report import controls, estimates
from lifegap.report.answers.sentences import (
    Answer,
    as_one_sentence,
    doubt,
    interval,
    style_of_years,
)
from lifegap.report.results import Results
from lifegap.report.sections import gaps
from lifegap.report.views import View, text

_DEATHS, _DALY, _HEALTHY_YEARS = "attributable_deaths", "attributable_daly", "healthy_years_lost"


def _with_verb(rows: pd.DataFrame, observed: str, forecast: str) -> pd.DataFrame:
    is_forecast = rows["marks"].astype(object).str.contains("forecast").eq(True)
    return rows.assign(verb=is_forecast.map({True: forecast, False: observed}))


def deaths(db: Results) -> Answer | None:
    if (rows := controls.deaths(db)).empty:
        return None
    figure = text(
        _with_verb(rows, "accounted", "would account"),
        f"In {{year}}, high BMI ({{high_bmi}}) {{verb}} for about {{{_DEATHS}:3}} deaths"
        f"{interval('3')}[, or {{share_of_deaths:.1%}} of those] at ages {db.age_span}.",
    )
    return Answer(figure, doubt(db, rows, _DEATHS, "3", " deaths"))


def years(db: Results, is_after_deaths: bool) -> Answer:
    subject = "High BMI" if is_after_deaths else "In {year}, high BMI ({high_bmi})"
    rows = controls.years_lost(db)
    style = style_of_years(rows["years_lost"])
    figure = text(
        as_one_sentence(_with_verb(rows, "shortened", "would shorten")),
        f"[{{opens}}{subject} {{verb}} life expectancy at {{age}} by ]"
        f"{{years_lost:{style}}} years{interval(style)} for {{who}}{{ending}}",
    )
    return Answer(figure, doubt(db, rows, "years_lost", style, " years for {who}"))


def illness(db: Results) -> list[View]:
    """Return the sentences on disability-adjusted life years and healthy life expectancy."""
    sentences = []
    if _DALY in db.measures:
        rows = controls.explored(db, estimates.of([_DALY], f"{estimates.TOTALS} and sex = 'both'"))
        template = f"It costs about {{{_DALY}:3}} disability-adjusted life years{interval('3')}."
        sentences.append(text(rows, template))
    if _HEALTHY_YEARS in db.measures:
        rows = controls.explored(db, estimates.of([_HEALTHY_YEARS]))
        style = style_of_years(rows[_HEALTHY_YEARS])
        template = (
            "[{opens}It shortens healthy life expectancy at {age} by ]"
            f"{{{_HEALTHY_YEARS}:{style}}} years{interval(style)} for {{who}}{{ending}}"
        )
        sentences.append(text(as_one_sentence(rows), template))
    return sentences


def gap(db: Results) -> list[View]:
    """Return the sentence on the reference's shortfall in life expectancy, if a study names one."""
    if not (db.setting("reference") and db.has("life_expectancy_gap_summary")):
        return []
    rows = controls.with_controls(db, gaps.summary(db))
    reference = db.surveys["option"][db.info.reference_survey_id]
    template = (
        "[{opens}Of the gap in life expectancy at {age} to the longer-lived populations, high BMI "
        f"explains ]{{share_explained:.0%}}{interval('.0%')} of {{gap_years:.1f}} years for "
        "{who}{ending}"
    )
    rows = rows.assign(at_population=reference, at_subgroup="all")
    return [text(as_one_sentence(rows), template)]
