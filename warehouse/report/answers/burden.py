"""The deaths, years of life and healthy years that high BMI costs."""

import pandas as pd

from lifegap.report import controls, estimates, phrases
from lifegap.report.answers import factors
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

_DEATHS, _HEALTHY_YEARS, _COST = "attributable_deaths", "healthy_years_lost", "attributable_cost"
_BOTH_SEXES = f"{estimates.TOTALS} and sex = 'both'"
_LIMITS = interval("3")


def _with_verb(rows: pd.DataFrame, observed: str, forecast: str) -> pd.DataFrame:
    is_forecast = rows["marks"].astype(object).str.contains("forecast").eq(True)
    return rows.assign(verb=is_forecast.map({True: forecast, False: observed}))


def deaths(db: Results) -> Answer | None:
    if (rows := controls.deaths(db)).empty:
        return None
    figure = text(
        _with_verb(rows, "accounted", "would account"),
        f"In {{year}}, high BMI ({{high_bmi}}) {{verb}} for about {{{_DEATHS}:3}} deaths"
        f"{interval('3')}[, or {{share_of_deaths:.1%}} of all deaths] at ages {db.age_span}.",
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


def _count(db: Results, measure: str, template: str) -> list[View]:
    """Return a sentence on a measure for both sexes, if the study has that measure."""
    if measure not in db.measures:
        return []
    rows = controls.explored(db, estimates.of([measure], _BOTH_SEXES))
    return [text(rows.assign(count=rows[measure]), template)]


def premature(db: Results) -> list[View]:
    age = db.setting("premature_age")
    template = f"Of the deaths due to high BMI, about {{count:3}}{_LIMITS} come before age {age}."
    return _count(db, "premature_deaths", template)


def obesity(db: Results) -> list[View]:
    rows = controls.explored(db, "from prevalence where is_age_standardized and bmi_at_least = 30")
    template = (
        f"[{{opens}}{phrases.standardised(db).removesuffix('.')}, the share of people aged "
        f"{db.age_span} who have obesity, a BMI of 30 or more, is ]"
        f"{{prevalence:.0%}}{interval('.0%')} for {{who}}{{ending}}"
    )
    return [text(as_one_sentence(rows), template)] if len(rows) else []


def _spending(db: Results) -> list[View]:
    if _COST not in db.measures:
        return []
    rows = controls.explored(db, estimates.of([_COST], _BOTH_SEXES))
    sizes = pd.cut(rows[_COST].abs(), [-1, 1e6, 1e9, float("inf")], labels=False)
    scaled = rows[[_COST, "lower_95", "upper_95"]].div(sizes.map({0: 1, 1: 1e6, 2: 1e9}), axis=0)
    size = sizes.map({0: "", 1: " million", 2: " billion"})
    template = (
        f"High BMI adds about {{{_COST}:,.1f}}{{size}}[ {{currency}}]"
        "[ ({lower_95:,.1f} to {upper_95:,.1f}{size})] a year to the cost of treating the diseases "
        "that the study has prices for."
    )
    return [text(rows.assign(**scaled, size=size, currency=db.setting("currency")), template)]


def illness(db: Results) -> list[View]:
    """Return the sentences on healthy years, new cases of disease and what they cost to treat."""
    dalys = (
        f"High BMI costs about {{count:3}} disability-adjusted life years{_LIMITS} a year, from "
        "the diseases whose disability is known."
    )
    sentences = _count(db, "attributable_daly", dalys)
    if _HEALTHY_YEARS in db.measures:
        rows = controls.explored(db, estimates.of([_HEALTHY_YEARS]))
        style = style_of_years(rows[_HEALTHY_YEARS])
        template = (
            "[{opens}High BMI shortens healthy life expectancy at {age} by ]"
            f"{{{_HEALTHY_YEARS}:{style}}} years{interval(style)} for {{who}}{{ending}}"
        )
        sentences.append(text(as_one_sentence(rows), template))
    cases = (
        f"High BMI causes about {{count:3}} new cases{_LIMITS} a year of the diseases whose "
        "incidence is known."
    )
    return sentences + _count(db, "attributable_cases", cases) + _spending(db)


def gap(db: Results) -> list[View]:
    """Return the sentence on the reference's shortfall in life expectancy, if a study names one."""
    if not (db.setting("reference") and db.has("life_expectancy_gap_summary")):
        return []
    if by_factor := factors.gaps(db):
        return by_factor
    rows = controls.with_controls(db, gaps.summary(db))
    reference = db.surveys["option"][db.info.reference_survey_id]
    template = (
        "[{opens}Life expectancy at {age} for {who} is {gap_years:.1f} years below that of the "
        "longer-lived populations, and high BMI explains ]"
        "[{goes_on}For {who}, the gap is {gap_years:.1f} years, and high BMI explains ]"
        f"{{share_explained:.0%}}{interval('.0%')}[{{opens}} of that gap]."
    )
    rows = rows.assign(at_population=reference, at_subgroup="all")
    return [text(as_one_sentence(rows), template)]
