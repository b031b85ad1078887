"""Saying what rows rest on. Charts and tables read it from the label columns of their rows."""

from typing import Literal

import pandas as pd

from lifegap.results.marks import LABELS, SIMULATED, Label, errors_included


def _found(rows: pd.DataFrame) -> dict[Label, list[bool]]:
    """The labels that any row has, and which rows have them."""
    own = rows[rows.columns.intersection([label.column for label in LABELS])]
    records = own.astype(object).where(own.notna(), None).to_dict("records")
    by_label = {label: [label.applies(record) for record in records] for label in LABELS}
    return {label: flags for label, flags in by_label.items() if any(flags)}


def row_marks(
    rows: pd.DataFrame, keys: list[str], among: Literal["any", "all"] = "any"
) -> list[str]:
    """For each row, the marks of the labels of any, or all, of the rows that share its `keys`.

    A label that every row has needs no mark.
    """
    marks = [""] * len(rows)
    for label, flags in _found(rows).items():
        if not all(flags):
            groups = pd.Series(flags).groupby([rows[key].to_numpy() for key in keys], dropna=False)
            shared = groups.transform(among)
            marks = [own + label.mark * bool(has) for own, has in zip(marks, shared, strict=True)]
    return marks


def marked(text: str, marks: str) -> str:
    return f"{text}\u00a0{marks}" if marks else text


def notes(rows: pd.DataFrame) -> list[str]:
    """A sentence for each label, led by its mark if only some rows have it."""
    return [
        label.text if all(flags) else f"{label.mark}\u00a0{label.text}"
        for label, flags in _found(rows).items()
    ]


def caveat(rows: pd.DataFrame) -> str:
    """The labels as sentences to put after prose that quotes `rows`."""
    return "".join(f" {label.text}" for label in _found(rows))


def as_footnotes(paragraphs: list[str]) -> tuple[list[str], list[str]]:
    """The paragraphs with marks for their caveats, and each caveat once. Simulation stays put."""
    footnotes = []
    for label in LABELS:
        if label is not SIMULATED and any(label.text in text for text in paragraphs):
            paragraphs = [text.replace(f" {label.text}", label.mark) for text in paragraphs]
            footnotes.append(f"{label.mark}\u00a0{label.text}")
    return paragraphs, footnotes


def has_limits(rows: pd.DataFrame) -> bool:
    return "lower_95" in rows and bool(rows["lower_95"].notna().any())


def interval_note(rows: pd.DataFrame, shape: str) -> list[str]:
    """What the 95% intervals, drawn as `shape`, allow for."""
    if not has_limits(rows):
        return []
    errors = errors_included(rows.get("interval_includes", []))
    lacking = " Some figures have none." if rows["lower_95"].isna().any() else ""
    return [f"{shape} are 95% intervals{f', for {errors}' if errors else ''}.{lacking}"]
