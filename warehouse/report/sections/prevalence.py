"""How common a high BMI is: the paper's Table 1."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import labels
from lifegap.report.blocks import Block
from lifegap.report.charts import dots
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import SEXES, estimate, with_ages

ORDER = 40
TITLE = "How common obesity is"
TABLES = ("prevalence",)

_OBESE = 30
_SHARE = ("prevalence", "Share of people")


def _standardized(db: Results) -> pd.DataFrame:
    rows = job.read(db, "prevalence")
    return rows[rows["is_age_standardized"]]


def finding(db: Results) -> Iterator[str]:
    rows = _standardized(db)
    own = job.focus(rows[rows["bmi_at_least"] == _OBESE])
    if len(own):
        shares = [f"{estimate(r, 'prevalence', '.1%')} of {SEXES[r.sex]}" for r in own.itertuples()]
        yield (
            f"In {db.survey_place(job.top(own).survey_id)}, {joined(shares)} aged "
            f"{job.age_span(own)} had a BMI of {_OBESE} or more when surveyed. That is the "
            "clinical threshold of obesity; the shares are standardised for "
            f"age.{labels.caveat(own)}"
        )


def _tables(rows: pd.DataFrame, keys: dict[str, str], who: str, note: str) -> Iterator[Block]:
    for sex, own in rows.groupby("sex"):
        yield table(
            own.assign(threshold=[f"BMI {bmi:g}+" for bmi in own["bmi_at_least"]]),
            f"The share of {SEXES[sex]} {who} at or above each BMI",
            keys,
            [Value(*_SHARE, ".1%", has_limits=True)],
            across="threshold",
            note=note,
        )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "BMI is weight in kilograms over the square of height in metres. Overweight starts at 25 "
        "and clinical obesity at 30; its second and third grades start at 35 and 40."
    )
    every, rows = job.read(db, "prevalence"), _standardized(db)
    if len(rows):
        who, note = f"aged {job.age_span(rows)}", f"Standardised for age to {job.standard(db)}."
        yield dots(
            job.ranked(rows[rows["bmi_at_least"] == _OBESE], "prevalence"),
            f"The share of people {who} with a BMI of {_OBESE} or more",
            job.SURVEY,
            _SHARE,
            series="bmi_measure",
            panel="sex",
            style=".1%",
            note=note,
            has_numbers=False,
        )
        yield from _tables(rows, job.SAMPLE, who, note)
    keys = ["survey_id", "bmi_measure", "sex"]
    others = every[~every.groupby(keys)["is_age_standardized"].transform("any")]
    if len(others):
        note = "These surveys lack an age group, and so have no figure for all ages."
        others = with_ages(others)
        yield from _tables(others, job.SAMPLE | {"ages": "Age"}, "of each age", note)
