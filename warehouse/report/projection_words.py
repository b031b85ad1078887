"""What the sections on projections share."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import pandas as pd

from lifegap.report.results import Results
from lifegap.report.views import Block, Heading, about

YEAR = ("year", "Year")
AGE = ("age_start", "Age at the start of each five-year group")
CLASSES = {
    "normal": "Under 25",
    "overweight": "25 to 30",
    "obese1": "30 to 35",
    "obese2": "35 and over",
}
PAPER = "Preston, Stokes, Mehta and Cao (2012)"
_BORROWED = (
    "The risks were published without their correlations, so the intervals borrow those from a "
    "fit of the same model to NHANES 1999-2018."
)
_MOST_SERIES = 6


def projections(db: Results) -> list[Any]:
    return list(db.rows("from projections order by study_order").itertuples())


def each(db: Results, blocks: Callable[[Results, Any], Iterable[Block]]) -> Iterator[Block]:
    """Yield the blocks of each projection, under its name if there are several."""
    every = projections(db)
    for projection in every:
        name, made = db.place_name(projection.population), list(blocks(db, projection))
        if len(every) > 1:
            name += f" ({db.label('projection_id', projection.projection_id)})"
            yield from [Heading(name)] * bool(made)
        data = "NHANES" + " and WHO" * pd.notna(projection.smoking_series)
        yield from about(made, name, f"lifegap, from the data of {data}, after {PAPER}")


def risk_note(projection: Any) -> str:
    return _BORROWED if pd.isna(projection.risk_cohort_id) else ""


def with_classes(rows: pd.DataFrame, *columns: str) -> pd.DataFrame:
    """Return the rows in the order of their classes of BMI, which are put in words."""
    order = {name: position for position, name in enumerate(CLASSES)}
    rows = rows.sort_values(list(columns), key=lambda classes: classes.map(order), kind="stable")
    return rows.assign(**{column: rows[column].map(CLASSES) for column in columns})


def a_few(rows: pd.DataFrame, column: str, most: int = _MOST_SERIES) -> pd.DataFrame:
    """Return the rows of at most `most` evenly spaced values of `column`, ending with the last."""
    values = sorted(set(rows[column]), reverse=True)
    return rows[rows[column].isin(values[:: -(-len(values) // most)])]
