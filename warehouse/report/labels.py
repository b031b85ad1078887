"""Saying what rows rest on, which their own label columns tell."""

import pandas as pd

from lifegap.results.marks import LABELS, SIMULATED

_COLUMNS = [label.column for label in LABELS]


def marks(rows: pd.DataFrame) -> pd.Series:
    """The marks of each row's labels, as one text."""
    own = rows[rows.columns.intersection(_COLUMNS)].assign(any=0)
    kinds = own.groupby(list(own), dropna=False, sort=False).ngroup()
    records = own[~kinds.duplicated().to_numpy()].to_dict("records")
    found = ["".join(label.mark for label in LABELS if label.applies(row)) for row in records]
    return kinds.map(dict(enumerate(found))).astype(str)


def caveat(rows: pd.DataFrame) -> str:
    """The labels as sentences to put after prose that quotes `rows`."""
    found = "".join(marks(rows).unique())
    return "".join(f" {label.text}" for label in LABELS if label.mark in found)


def as_footnotes(paragraphs: list[str]) -> tuple[list[str], list[str]]:
    """The paragraphs with marks for their caveats, and each caveat once. Simulation stays put."""
    footnotes = []
    for label in LABELS:
        if label is not SIMULATED and any(label.text in text for text in paragraphs):
            paragraphs = [text.replace(f" {label.text}", label.mark) for text in paragraphs]
            footnotes.append(f"{label.mark}\u00a0{label.text}")
    return paragraphs, footnotes
