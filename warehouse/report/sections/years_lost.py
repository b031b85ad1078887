"""Years of life expectancy lost: the paper's Tables 3, 5 and 6."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import labels, risk_range
from lifegap.report.blocks import Block, Heading
from lifegap.report.charts import dots
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import SEXES, SHORT_MEASURES, by_sex, spans

ORDER = 10
TITLE = "Years of life lost"
TABLES = ("life_expectancy_lost",)

_LOST = ("years_lost", "Years lost")


def finding(db: Results) -> Iterator[str]:
    own = job.focus(job.read(db, "life_expectancy_lost"))
    if own.empty or db.is_of_the_world:
        return
    first, losses = job.top(own), by_sex(own, "years_lost")
    yield (
        f"In {db.mortality_place(first.survey_id, first.population)} in {first.year}, obesity "
        f"shortened life expectancy at age {first.age} by {losses}.{labels.caveat(own)}"
        + risk_range.sentence(db, "life_expectancy_lost", own, "years_lost", ".2f")
    )
    yield job.definition(db, own) + job.pooling(own)


def _extremes(rows: pd.DataFrame) -> Iterator[str]:
    """The highest and lowest loss, among the surveys that share the commonest measure."""
    measure = rows["bmi_measure"].value_counts(sort=False).idxmax()
    alike = rows[rows["bmi_measure"] == measure]
    if span := spans(alike, " ({.survey})", fewest=3):
        yield (
            f"Among the surveys with {SHORT_MEASURES[measure]} BMI, the years lost at "
            f"{job.top(alike).age} run {span}."
        )


def _by_survey(db: Results, rows: pd.DataFrame, age: int) -> Iterator[Block]:
    latest, when = job.dated(job.ranked(job.first_of(rows, "year"), "years_lost"))
    title = f"Years of life expectancy at {age} lost to obesity, {when}"
    yield from _extremes(latest)
    yield dots(
        latest,
        title,
        job.SURVEY,
        _LOST,
        series="bmi_measure",
        panel="sex",
        note=job.risk_basis(db),
        has_numbers=False,
    )
    trends = job.first_of(rows, "bmi_measure")
    trends = trends[trends.groupby("survey_id")["year"].transform("nunique") > 1]
    if len(trends):
        title = f"Years of life expectancy at {age} lost to obesity, by year of mortality"
        note = f"Death rates change by year; BMI does not. {job.risk_basis(db)}"
        yield job.in_panels(trends, title, ("year", "Year of mortality"), _LOST, note=note)
    rows, when = job.dated(job.first_of(rows, "year"))
    values = [
        Value("life_expectancy", "Actual", ".2f"),
        Value("life_expectancy_without_obesity", "Without obesity", ".2f"),
        Value(*_LOST, ".2f", has_limits=True),
    ]
    title = f"Life expectancy at {age} with and without obesity, {when}"
    yield table(
        rows, title, job.SAMPLE, values, across="sex", note=job.risk_basis(db) + job.pooling(rows)
    )


def _misreporting(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    keys = ["survey_id", "year", "age", "sex"]
    reported = rows[rows["bmi_measure"] == "self_reported"][[*keys, "years_lost"]]
    both = rows[rows["bmi_measure"] == "corrected"].merge(reported, on=keys, suffixes=("", "_said"))
    if both.empty:
        return
    both, when = job.dated(job.first_of(both[both["age"] == both["age"].min()], "year"))
    yield Heading("Misreported height and weight")
    yield (
        "People tend to say that they are taller and lighter than they are. The correction assumes "
        "that they misreport as Americans do in a face-to-face interview."
    )
    yield table(
        both.assign(added=both["years_lost"] - both["years_lost_said"]),
        f"Years that correcting self-reports adds to the loss at {job.top(both).age}, {when}",
        dict([job.SURVEY]),
        [Value("added", "Years added", "+.2f")],
        across="sex",
        note=job.risk_basis(db),
    )


def _choice_of_risks(db: Results, own: pd.DataFrame) -> Iterator[Block]:
    rows = job.read(db, "life_expectancy_lost", every_risk_set=True)
    every = job.by_risk_set(
        db, rows.merge(own[["survey_id", "year", "bmi_measure", "age"]].head(1))
    )
    if every["risk_set"].nunique() < 2 and db.headline_risk_set in set(every["risk_set"]):
        return
    first = job.top(every)
    yield Heading("The choice of risks")
    yield (
        "Studies disagree on how much a high BMI raises the risk of death. An interval allows for "
        "the error within one study, and not for this disagreement."
    )
    title = f"Years lost at {first.age} under each set of risks: {first.survey}, {first.year}"
    yield dots(every, title, ("risks", "Risks"), _LOST, series="sex", note=job.bmi_basis(every))


def _every_survey_under_other_risks(db: Results) -> Iterator[Block]:
    rows = job.first_of(job.read(db, "life_expectancy_lost", every_risk_set=True), "year")
    rows = rows[rows["age"] == rows["age"].min()]
    if rows["survey_id"].nunique() < 2 or rows["risk_set"].nunique() < 2:
        return
    rows, when = job.dated(job.under_the_first_risk_sets(db, rows))
    for sex, own in rows.groupby("sex"):
        title = f"Years that {SEXES[sex]} lose at {job.top(own).age} under other risks, {when}"
        yield table(own, title, job.SAMPLE, [Value(*_LOST, ".2f", has_limits=True)], across="risks")


def blocks(db: Results) -> Iterator[Block]:
    rows = job.read(db, "life_expectancy_lost")
    quoted = rows if len(rows) else job.read(db, "life_expectancy_lost", every_risk_set=True)
    if quoted.empty:
        return
    yield (
        "Life expectancy is worked out twice: from the death rates as they were, and with the "
        "deaths that obesity accounts for taken out. The difference is the years lost. It is an "
        "average over everyone, whatever their weight, and not the loss to a person with obesity."
    )
    for age, own in rows.groupby("age"):
        yield from _by_survey(db, own, age)
    yield from _choice_of_risks(db, job.focus(quoted))
    yield from _every_survey_under_other_risks(db)
    yield from _misreporting(db, rows)
