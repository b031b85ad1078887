"""The marks of a frame's rows, as names, sentences and footnotes."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from lifegap.results.marks import SIMULATED, Mark, marks_of


def records(rows: pd.DataFrame) -> list[dict[str, Any]]:
    """Return each row as a dict. For a few rows, this is ten times as quick as `to_dict`."""
    return [dict(zip(rows, values, strict=True)) for values in rows.to_numpy(object)]


def printed_names(rows: pd.DataFrame, marks: Sequence[Mark]) -> pd.Series:
    """Return, for each row, the names of the marks to print, joined by commas."""
    columns = rows.columns.intersection(["marks", "input_kind", *(mark.flag for mark in marks)])
    stated = rows[columns].assign(constant=0)  # a frame may have none of those columns
    # The world has a million rows, but only a few combinations of marks.
    combinations = stated.groupby(list(stated), dropna=False, sort=False).ngroup()
    examples = records(stated[~combinations.duplicated().to_numpy()])
    names = [",".join(mark.name for mark in marks_of(row, marks)) for row in examples]
    return combinations.map(dict(enumerate(names))).astype(str)


def marks_in(rows: pd.DataFrame, marks: Sequence[Mark]) -> list[Mark]:
    """Return the marks to print for any of a few rows."""
    found = {mark for row in records(rows) for mark in marks_of(row, marks)}
    return [mark for mark in marks if mark in found]


def as_footnotes(paragraphs: list[str], marks: Sequence[Mark]) -> tuple[list[str], list[str]]:
    """Return the paragraphs with a symbol in place of each mark's meaning, and the footnotes."""
    footnotes = []
    for mark in marks:
        if mark.name != SIMULATED and any(mark.meaning in text for text in paragraphs):
            paragraphs = [text.replace(f" {mark.meaning}", mark.symbol) for text in paragraphs]
            footnotes.append(f"{mark.symbol}\u00a0{mark.meaning}")
    return paragraphs, footnotes
