"""Subgroups of a survey, and the change between two surveys of one population."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import estimates, phrases
from lifegap.report.comparing import MOST_RANKED
from lifegap.report.controls import explored
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections.measures import burden
from lifegap.report.sections.prevalence import STANDARDISED
from lifegap.report.views import CONTROLS, Block, Options, Value, dots, table
from lifegap.report.wording import SEXES, in_points, number
from lifegap.results.marks import UNRELIABLE

ORDER = 52
TITLE = "Subgroups and other surveys"
TABLES = ("prevalence_differences", "life_expectancy_differences")

_NO_OTHER_SURVEY = (
    "This needs another survey of the same population (in a series, an earlier one), with the same "
    "measure of BMI and the same risks."
)
_GROUP = ("group", "Subgroup")
_OBESE = "bmi_at_least = 30 and is_age_standardized"
_WITH_WHOLE = "baseline_survey_id = survey_id and baseline_subgroup = 'all'"
_EQUAL_RISKS = "This assumes that a given BMI raises the risk of death equally in every subgroup."
_YEARS, _POINTS = "years_lost_difference", "prevalence_difference"


def _years(other: str) -> Value:
    heading = f"Difference from {other} in years of life expectancy lost to high BMI"
    return Value(_YEARS, heading, "+.2f", "years", has_limits=True)


def _points(other: str) -> Value:
    heading = f"Difference from {other} in the share with a BMI of 30 or more ({phrases.POINTS})"
    return Value(_POINTS, heading, "+.1f", phrases.POINTS, has_limits=True)


def finding(db: Results) -> Iterator[str]:
    query = estimates.of(["years_lost"], f"{estimates.TOTALS} and subgroup <> 'all'")
    every = quoted(db, query)
    rows = every.loc[[UNRELIABLE not in marks.split(",") for marks in every["marks"]]]
    spans = []
    for sex, ranked in rows.sort_values("years_lost", kind="stable").groupby("sex"):
        ends = [
            f"{number(row.years_lost, '.2f')} ({db.label('subgroup', row.subgroup)})"
            for row in ranked.itertuples()
        ]
        if len(ends) > 1:
            spans.append(f"from {ends[0]} to {ends[-1]} for {SEXES[sex]}")
    if spans:
        which = " Subgroups with too few respondents are left out." * (len(rows) < len(every))
        first, highest = first_row(rows), rows.loc[rows.groupby("sex")["years_lost"].idxmax()]
        yield (
            f"Across the subgroups in {db.place_in_words(first.survey_id)}, the years of life "
            f"expectancy at {first.age} lost to high BMI range {joined(spans)}.{db.caveat(rows)}"
            f"{which} {_EQUAL_RISKS}"
            + range_sentence(db, query, highest, "years_lost", ".2f", "the largest loss")
        )


def _in_tiers(db: Results, query: str) -> pd.DataFrame:
    """Return the query's rows, in tiers that rank everyone first and then each grouping.

    Subgroups that have an order of their own keep it, each in a tier by itself.
    """
    rows = explored(db, query)
    positions = rows["subgroup"].map(db.subgroup_position)
    groupings = (rows["subgroup"] != "all") * (pd.factorize(rows["grouping"])[0] + 2)
    return rows.assign(tier=groupings * (max(positions, default=0) + 1) + positions)


def _subgroups(db: Results) -> Iterator[Block]:
    yield (
        "Two subgroups can differ although their intervals overlap. The tables therefore give "
        "each difference its own interval. If that interval includes zero, the difference may be "
        "due to chance."
    )
    options: Options = {"across": ["subgroup"], "is_ranked": True}
    drawn, folded = options | {"series": "sex", "fewest": 2}, options | {"is_folded": True}
    note, when = f"{phrases.BMI} {phrases.standardised(db)}", "{place_in_words}" + phrases.SURVEYED
    rows = _in_tiers(db, f"from prevalence where {_OBESE}")
    title = f"Obesity (BMI 30 or more) at ages {db.age_span}, by subgroup: {when}"
    yield dots(rows, title, _GROUP, STANDARDISED, name="prevalence_by_subgroup", note=note, **drawn)
    rows = _in_tiers(db, f"from prevalence_differences where {_OBESE} and {_WITH_WHOLE}")
    rows = in_points(rows, _POINTS, "lower_95", "upper_95")
    title = f"How obesity in each subgroup differs from the whole population's: {when}"
    yield table(rows, title, dict([_GROUP]), [_points("everyone")], "sex", note=note, **folded)
    if db.has("life_expectancy_differences"):
        note, when = f"{phrases.BASIS} {_EQUAL_RISKS}", "{place_in_words}, {year}"
        title = f"Years of life expectancy at {{age}} lost to high BMI, by subgroup: {when}"
        rows, lost = _in_tiers(db, "from life_expectancy_lost"), burden(db, "years_lost")
        yield dots(rows, title, _GROUP, lost, name="subgroups", note=note, **drawn)
        rows = _in_tiers(db, f"from life_expectancy_differences where {_WITH_WHOLE}")
        title = f"How each subgroup's loss at {{age}} differs from the whole population's: {when}"
        yield table(rows, title, dict([_GROUP]), [_years("everyone")], "sex", note=note, **folded)


def _changes(db: Results) -> Iterator[Block]:
    def against_others(rows: pd.DataFrame, subject: str, value: Value, note: str) -> Block:
        return table(
            rows.assign(baseline=rows["baseline_survey_id"].map(db.survey_name)),
            f"{subject}, compared with other surveys: {phrases.WHERE}[, {{at_year}}]",
            {"baseline": "Other survey"},
            [value],
            "sex",
            note=f"A figure is positive if the other survey's is lower. {phrases.BMI} {note}",
            absent=dict.fromkeys(CONTROLS, _NO_OTHER_SURVEY),
        )

    other, is_other = "the other survey", "baseline_survey_id <> survey_id"
    rows = explored(db, f"from prevalence_differences where {_OBESE} and {is_other}")
    rows = in_points(rows, _POINTS, "lower_95", "upper_95")
    yield against_others(rows, "Obesity", _points(other), phrases.standardised(db))
    rows = explored(db, f"from life_expectancy_differences where {is_other}")
    subject = "Years of life expectancy at {age} lost to high BMI"
    yield against_others(rows, subject, _years(other), phrases.RISKS)


def blocks(db: Results) -> Iterator[Block]:
    if db.has("samples", "subgroup <> 'all'"):
        yield from _subgroups(db)
    if len(db.surveys) <= MOST_RANKED:
        yield from _changes(db)
