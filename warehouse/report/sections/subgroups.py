"""Subgroups of a survey, and the change between two surveys of one population."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import estimates, phrases
from lifegap.report.comparing import MOST_RANKED
from lifegap.report.controls import explored
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections.prevalence import PREVALENCE
from lifegap.report.views import SHARE, Block, Options, Value, dots, table
from lifegap.report.wording import SEXES, number
from lifegap.results.marks import UNRELIABLE

ORDER = 52
TITLE = "Subgroups and change"
TABLES = ("prevalence_differences", "life_expectancy_differences")

_GROUP = ("group", "Subgroup")
_OBESE = "bmi_at_least = 30 and is_age_standardized"
_WITH_WHOLE = "baseline_survey_id = survey_id and baseline_subgroup = 'all'"
_EQUAL_RISKS = "This assumes that a given BMI raises the risk of death equally in every subgroup."
_YEARS = Value("years_lost_difference", "Years lost", "+.2f", "years", has_limits=True)
_POINTS = Value("prevalence_difference", "Points of obesity", "+.1%", SHARE, has_limits=True)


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
        which = "" if len(rows) == len(every) else " whose results are reliable"
        first, highest = first_row(rows), rows.loc[rows.groupby("sex")["years_lost"].idxmax()]
        yield (
            f"Among the subgroups in {db.place_in_words(first.survey_id)}{which}, the years lost "
            f"at {first.age} run {joined(spans)}.{db.caveat(rows)} {_EQUAL_RISKS}"
            + range_sentence(db, query, highest, "years_lost", ".2f", "the highest")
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
        "Two subgroups can differ although their intervals overlap. The tables give the interval "
        "of each difference itself: one that spans zero may be due to chance."
    )
    options: Options = {"across": ["subgroup"], "is_ranked": True}
    drawn, folded = options | {"series": "sex", "fewest": 2}, options | {"is_folded": True}
    note, when = f"{phrases.BMI} {phrases.standardised(db)}", "{place_in_words}" + phrases.SURVEYED
    rows = _in_tiers(db, f"from prevalence where {_OBESE}")
    title = f"The share aged {db.age_span} with a BMI of 30 or more, by subgroup: {when}"
    yield dots(rows, title, _GROUP, PREVALENCE, name="prevalence_by_subgroup", note=note, **drawn)
    rows = _in_tiers(db, f"from prevalence_differences where {_OBESE} and {_WITH_WHOLE}")
    title = f"Each subgroup's share with obesity less everyone's: {when}"
    yield table(rows, title, dict([_GROUP]), [_POINTS], "sex", note=note, **folded)
    if db.has("life_expectancy_differences"):
        note, when = f"{phrases.BASIS} {_EQUAL_RISKS}", "{place_in_words}, {year}"
        title = f"Years of life expectancy at {{age}} lost to obesity, by subgroup: {when}"
        rows, lost = _in_tiers(db, "from life_expectancy_lost"), db.measures["years_lost"]
        yield dots(rows, title, _GROUP, lost, name="subgroups", note=note, **drawn)
        rows = _in_tiers(db, f"from life_expectancy_differences where {_WITH_WHOLE}")
        title = f"Each subgroup's years lost at {{age}} less everyone's: {when}"
        yield table(rows, title, dict([_GROUP]), [_YEARS], "sex", note=note, **folded)


def _changes(db: Results) -> Iterator[Block]:
    for name, condition, value, what, note in [
        ("prevalence_differences", _OBESE, _POINTS, "obesity", phrases.standardised(db)),
        ("life_expectancy_differences", "true", _YEARS, "years lost at {age}", phrases.RISKS),
    ]:
        rows = explored(db, f"from {name} where {condition} and baseline_survey_id <> survey_id")
        rows = rows.assign(baseline=rows["baseline_survey_id"].map(db.survey_name))
        title = f"The difference in {what} from other surveys: {phrases.WHERE}[, {{at_year}}]"
        yield table(rows, title, {"baseline": "Less"}, [value], "sex", note=f"{phrases.BMI} {note}")


def blocks(db: Results) -> Iterator[Block]:
    if db.has("samples", "subgroup <> 'all'"):
        yield from _subgroups(db)
    if len(db.surveys) <= MOST_RANKED:
        yield from _changes(db)
