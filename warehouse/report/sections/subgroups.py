"""Subgroups of a survey, and the change between two surveys of one population."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import controls, labels, risk_range
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, Options, Value, dots, table
from lifegap.report.wording import spans

ORDER = 52
TITLE = "Subgroups and change"
TABLES = ("prevalence_differences", "life_expectancy_differences")

_GROUP = ("group", "Subgroup")
_OBESE = "bmi_at_least = 30 and is_age_standardized"
_WITH_WHOLE = "baseline_survey_id = survey_id and baseline_subgroup = 'all'"
_EQUAL_RISKS = "This assumes that a given BMI raises the risk of death equally in every subgroup."
_YEARS = Value("years_lost_difference", "Years lost", "+.2f", has_limits=True)
_POINTS = Value("prevalence_difference", "Points of obesity", "+.1%", has_limits=True)
_MOST_SURVEYS = 40


def finding(db: Results) -> Iterator[str]:
    every = controls.with_controls(
        db, job.focus(job.read(db, "life_expectancy_lost", "subgroup <> 'all'"))
    )
    own = every[every["is_reliable"].astype(bool)]
    if span := spans(own, " ({.group})", fewest=2):
        which = "" if len(own) == len(every) else " whose results are reliable"
        highest = own.loc[own.groupby("sex")["years_lost"].idxmax()]
        yield (
            f"Among the subgroups in {db.place(job.top(own).survey_id)}{which}, the years lost at "
            f"{job.top(own).age} run {span}.{labels.caveat(own)} {_EQUAL_RISKS}"
            + risk_range.sentence(
                db, "life_expectancy_lost", highest, "years_lost", ".2f", "the highest"
            )
        )


def _subgroups(db: Results) -> Iterator[Block]:
    yield (
        "Two subgroups can differ although their intervals overlap. The tables give the interval "
        "of each difference itself: one that spans zero may be due to chance."
    )
    options: Options = {"across": ["subgroup"], "is_ranked": True}
    drawn = options | {"series": "sex", "fewest": 2}
    note, when = f"{job.BMI} {job.standardised(db)}", "{place}" + job.SURVEYED
    rows = _in_tiers(explored(db, "prevalence", _OBESE))
    title = f"The share aged {db.age_span} with a BMI of 30 or more, by subgroup: {when}"
    share = ("prevalence", "Share of people")
    yield dots(rows, title, _GROUP, share, ".1%", name="prevalence_by_subgroup", note=note, **drawn)
    rows = _in_tiers(explored(db, "prevalence_differences", f"{_OBESE} and {_WITH_WHOLE}"))
    title = f"Each subgroup's share with obesity less everyone's: {when}"
    yield table(rows, title, dict([_GROUP]), [_POINTS], "sex", note=note, is_folded=True, **options)
    if db.has("life_expectancy_differences"):
        note, when = f"{job.BASIS} {_EQUAL_RISKS}", "{place}, {year}"
        title = f"Years of life expectancy at {{age}} lost to obesity, by subgroup: {when}"
        rows, lost = _in_tiers(explored(db, "life_expectancy_lost")), ("years_lost", "Years lost")
        yield dots(rows, title, _GROUP, lost, name="subgroups", note=note, **drawn)
        rows = _in_tiers(explored(db, "life_expectancy_differences", _WITH_WHOLE))
        title = f"Each subgroup's years lost at {{age}} less everyone's: {when}"
        yield table(
            rows, title, dict([_GROUP]), [_YEARS], "sex", note=note, is_folded=True, **options
        )


def _in_tiers(rows: pd.DataFrame) -> pd.DataFrame:
    """Everyone first, and then each grouping by itself."""
    tiers = pd.factorize(rows["grouping"])[0] + 1 if "grouping" in rows else 1
    return rows.assign(tier=(rows["subgroup"] != "all") * tiers)


def _changes(db: Results) -> Iterator[Block]:
    for name, where, value, what, note in [
        ("prevalence_differences", _OBESE, _POINTS, "obesity", job.standardised(db)),
        ("life_expectancy_differences", "true", _YEARS, "years lost at {age}", job.RISKS),
    ]:
        if db.has(name):
            rows = explored(db, name, f"{where} and baseline_survey_id <> survey_id")
            rows["baseline"] = rows["baseline_survey_id"].map(db.survey_name)
            title = f"The difference in {what} from other surveys: {job.WHERE}[, {{at_year}}]"
            yield table(rows, title, {"baseline": "Less"}, [value], "sex", note=f"{job.BMI} {note}")


def blocks(db: Results) -> Iterator[Block]:
    if len(db.rows("from samples where subgroup <> 'all' limit 1")):
        yield from _subgroups(db)
    if len(db.surveys) <= _MOST_SURVEYS:
        yield from _changes(db)
