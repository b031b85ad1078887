"""The ages at which the years are lost, and at which a gap arises."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import labels
from lifegap.report.blocks import Block, Heading
from lifegap.report.charts import bars
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import SEXES, estimate, with_ages

ORDER = 50
TITLE = "At which ages"
TABLES = ("life_expectancy_lost_by_age",)

_AGES = ("ages", "Age at death")


def _read(db: Results, name: str) -> pd.DataFrame:
    """Each survey's latest year and best measure, from the youngest age."""
    rows = job.first_of(job.read(db, name), "year", "bmi_measure", "age")
    return with_ages(rows)


def _side_by_side(db: Results, rows: pd.DataFrame, column: str, title: str) -> Iterator[Block]:
    rows, when = job.dated(rows)
    for sex, own in rows.groupby("sex"):
        yield table(
            own,
            f"{title}: {SEXES[sex]} at {job.top(own).age}, {when}",
            job.SAMPLE,
            [Value(column, "Years", ".2f", has_limits=True)],
            across="ages",
            note=job.risk_basis(db),
            is_folded=own["survey_id"].nunique() > 5,
        )


def blocks(db: Results) -> Iterator[Block]:
    rows = _read(db, "life_expectancy_lost_by_age")
    if rows.empty:
        return
    own = job.focus(rows)
    first = job.top(own)
    largest = [
        f"at {row.ages} for {SEXES[row.sex]}, {estimate(row, 'years_lost', '.2f', 'years')}"
        for row in own.loc[own.groupby("sex")["years_lost"].idxmax()].itertuples()
    ]
    yield (
        "The years lost are split by the age at which the extra deaths occur. The parts add up to "
        "the whole, though their intervals do not. An early death costs more years, but there are "
        f"fewer of them. In {db.mortality_place(first.survey_id, first.population)}, the largest "
        f"part is {joined(largest)}.{labels.caveat(own)}"
    )
    yield bars(
        own,
        f"Years lost at {first.age}, by age at death: {first.survey}, {first.year}",
        _AGES,
        ("years_lost", "Years lost"),
        series="sex",
        note=f"{job.bmi_basis(own)} {job.risk_basis(db)}",
    )
    if rows["survey_id"].nunique() > 1:
        yield from _side_by_side(db, rows, "years_lost", "Years lost, by age at death")
    gaps = job.to_other_populations(db, _read(db, "life_expectancy_gaps_by_age"))
    if len(gaps):
        reference = db.survey_place(db.info.reference_survey_id)
        yield Heading("Where a gap comes from")
        yield (
            f"Each figure is the years lost in {reference} to deaths at those ages, less those "
            "lost in the other population. Along a line they add up to the years of the gap that "
            "obesity explains."
        )
        yield from _side_by_side(db, gaps, "years_explained", "Years of the gap explained")
