"""How far a finding depends on whose risks it takes, which no interval shows."""

from typing import Any

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import labels
from lifegap.report.results import Results
from lifegap.report.wording import SEXES, number
from lifegap.results.database import quote_name

ONLY_IF_RIGHT = "Intervals hold only if these risks are right."

_KEYS = [
    "region",
    "scenario_id",
    "survey_id",
    "subgroup",
    "bmi_measure",
    "year",
    "sex",
    "age",
    "age_start",
]
_OF_RISKS = ["risk_set", "is_risk_approximated", "is_risk_extended"]


def in_range(db: Results, table: str, own: pd.DataFrame) -> pd.DataFrame:
    """The rows of `table` that differ from those of `own` in their risk set alone, if at all."""
    rows = db.rows(
        f"from {quote_name(table)} where not list_contains(?, risk_set)", db.out_of_range
    )
    return rows.merge(own[own.columns.intersection(_KEYS).intersection(rows.columns)])


def _end(db: Results, row: Any, column: str, style: str | None) -> str:
    value = row[column]
    figure = number(value, style or "3")
    caveat = labels.caveat(pd.DataFrame([row]).filter(_OF_RISKS))
    return f"{figure} ({db.risk_set_name(row['risk_set'])}{caveat})"


def sentence(
    db: Results, table: str, own: pd.DataFrame, column: str, style: str | None, what: str = "that"
) -> str:
    """What follows a finding that quotes `column` from `own`. With no `style` it is a count."""
    rows = in_range(db, table, own).sort_values([column, "risk_set"])
    by_sex = rows.groupby("sex") if "sex" in own and len(own) > 1 else [(None, rows)]
    spans = [
        f"from {_end(db, some.iloc[0], column, style)} to {_end(db, some.iloc[-1], column, style)}"
        + (f" for {SEXES[sex]}" if sex else "")
        for sex, some in by_sex
        if len(some) > 1
    ]
    if not spans:
        return " That is under one set of risks, and others would give different figures."
    return f" Over {rows['risk_set'].nunique()} sets of risks, {what} runs {joined(spans)}."
