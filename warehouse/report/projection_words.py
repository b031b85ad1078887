"""What the sections on projections share."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from lifegap.report import wording
from lifegap.report.blocks import Block, Heading
from lifegap.report.results import Results

YEAR = ("year", "Year")
CLASSES = {
    "normal": "Under 25",
    "overweight": "25 to 30",
    "obese1": "30 to 35",
    "obese2": "35 and over",
}
BORROWED = (
    "The paper prints no covariances of its risks, so the intervals borrow the correlations of the "
    "same model in NHANES 1999-2018."
)
MOST_SERIES = 6


def projections(db: Results, where: str = "true") -> list[Any]:
    return list(db.rows(f"from projections where {where} order by projection_id").itertuples())


def heading(db: Results, projection: Any) -> Iterator[Block]:
    if len(projections(db)) > 1:
        yield Heading(f"Projection {projection.projection_id}")


def risk_note(projection: Any) -> str:
    return BORROWED if pd.isna(projection.risk_cohort_id) else ""


def with_classes(rows: pd.DataFrame, *columns: str) -> pd.DataFrame:
    """The rows in the order of their classes of BMI, which are put in words."""
    order = {name: place for place, name in enumerate(CLASSES)}
    rows = rows.sort_values(list(columns), key=lambda own: own.map(order), kind="stable")
    return rows.assign(**{column: rows[column].map(CLASSES) for column in columns})


def with_ages(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(ages=list(map(wording.ages, rows["age_start"], rows["age_end"])))


def a_few(rows: pd.DataFrame, column: str, most: int = MOST_SERIES) -> pd.DataFrame:
    """The rows of at most `most` evenly spaced values of `column`, ending with the last."""
    values = sorted(set(rows[column]), reverse=True)
    return rows[rows[column].isin(values[:: -(-len(values) // most)])]
