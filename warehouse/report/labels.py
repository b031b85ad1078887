"""Saying what rows rest on. Charts and tables read it from the label columns of their rows."""

import re
from dataclasses import dataclass

import pandas as pd

from lifegap.report.wording import joined


@dataclass(frozen=True)
class Label:
    column: str
    value: object
    mark: str
    text: str

    def applies(self, rows: pd.DataFrame) -> pd.Series:
        if self.column not in rows:
            return pd.Series(False, index=rows.index)
        return rows[self.column].isin([self.value]).astype(bool)


LABELS = (
    Label("input_kind", "simulated", "!", "Simulated data, which describe no real population."),
    Label("input_kind", "published_table", "+", "From a published table, not from respondents."),
    Label(
        "is_borrowed",
        True,
        "*",
        "Detail by age and BMI is borrowed from the US survey NHANES 2003-2008.",
    ),
    Label(
        "is_risk_approximated",
        True,
        "\u2020",
        "Risks are approximated from a risk per 5 BMI units.",
    ),
    Label(
        "is_mortality_approximated",
        True,
        "\u2021",
        "Death rates by single year of age are approximated.",
    ),
    Label(
        "is_mortality_borrowed",
        True,
        "\u00a7",
        "A subgroup borrows its whole population's death rates.",
    ),
)
_ERRORS = {
    "sampling": "sampling error",
    "risks": "error in the risks",
    "deaths": "chance in the counts of deaths",
}


def row_marks(rows: pd.DataFrame, keys: list[str]) -> list[str]:
    """For each row, the marks of the labels of any row that shares its `keys`.

    A label that every row has needs no mark.
    """
    found = [""] * len(rows)
    for label in LABELS:
        applies = label.applies(rows)
        if applies.any() and not applies.all():
            shared = applies.groupby([rows[key] for key in keys], dropna=False).transform("any")
            found = [own + label.mark * bool(has) for own, has in zip(found, shared, strict=True)]
    return [f"\u00a0{own}" if own else "" for own in found]


def notes(rows: pd.DataFrame) -> list[str]:
    """A sentence for each label, led by its mark if only some rows have it."""
    return [
        label.text if applies.all() else f"{label.mark}\u00a0{label.text}"
        for label in LABELS
        if (applies := label.applies(rows)).any()
    ]


def caveat(rows: pd.DataFrame) -> str:
    """The labels as sentences to put after prose that quotes `rows`."""
    return "".join(f" {label.text}" for label in LABELS if label.applies(rows).any())


def has_limits(rows: pd.DataFrame) -> bool:
    return "lower_95" in rows and bool(rows["lower_95"].notna().any())


def _errors(includes: str) -> str:
    errors = [_ERRORS.get(word, word) for word in re.split(", | and ", includes)]
    return joined(errors) + " alone" * (len(errors) == 1)


def interval_note(rows: pd.DataFrame, shape: str) -> list[str]:
    """What the 95% intervals, drawn as `shape`, allow for."""
    if not has_limits(rows):
        return []
    held = sorted(set(rows.get("interval_includes", [])) - {None, "nothing"}, key=len, reverse=True)
    kinds = [_errors(includes) for includes in held]
    scope = f", for {' or, for some figures, '.join(kinds)}" if kinds else ""
    lacking = " Some figures have none." if rows["lower_95"].isna().any() else ""
    return [f"{shape} are 95% intervals{scope}.{lacking}"]
