"""What a row of results rests on: its marks, and the errors that its interval allows for."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import duckdb

from lifegap.ingest.errors import joined

# The table `marks` lists every mark. These two are named because they are shown in their own way.
SIMULATED = "simulated"  # is spelt out beside each finding, and is never left to a footnote
UNRELIABLE = "unreliable"  # makes a point in a chart hollow

_ERRORS = {
    "sampling": "sampling error",
    "borrowed detail": "error in the borrowed detail",
    "misreporting": "error in the correction of self-reports",
    "risks": "error in the risks",
    "deaths": "chance in the counts of deaths",
    "effect": "error in the size of the change",
    "forecast": "error in the forecast of BMI",
    "costs": "error in the costs",
    "lung cancer model": "error in the model of lung cancer",
    "smoking coefficients": "error in smoking's effect on other causes",
}


@dataclass(frozen=True)
class Mark:
    """A row of the table `marks`."""

    name: str
    symbol: str
    meaning: str
    label: str  # a few words to follow "This rests on"
    implied_by: tuple[str, ...] = ()

    @property
    def flag(self) -> str:
        """The boolean column that stands for this mark in a table that has no column `marks`."""
        return "is_reliable" if self.name == UNRELIABLE else f"is_{self.name}"

    def is_stated_by(self, row: Mapping[str, object]) -> bool:
        """Whether the row has this mark in its `marks`, as its `input_kind` or as a flag."""
        names = [*str(row.get("marks")).split(","), str(row.get("input_kind"))]
        # Comparing text treats Python's and numpy's booleans alike, and any NULL as neither.
        return self.name in names or str(row.get(self.flag)) == str(self.name != UNRELIABLE)


def read_marks(db: duckdb.DuckDBPyConnection) -> list[Mark]:
    """Return the warehouse's marks in the order in which they are printed."""
    query = "select mark, symbol, meaning, label, string_split(implied_by, ',') from marks"
    rows = db.execute(query).fetchall()
    return [
        Mark(name, symbol, meaning, label, tuple(implied_by or ()))
        for name, symbol, meaning, label, implied_by in rows
    ]


def marks_of(row: Mapping[str, object], marks: Sequence[Mark]) -> list[Mark]:
    """Return the marks to print for a row: those it states, less those that another implies."""
    stated = {mark.name: mark for mark in marks if mark.is_stated_by(row)}
    return [mark for mark in stated.values() if stated.keys().isdisjoint(mark.implied_by)]


def errors_included(interval_includes: Iterable[object]) -> str:
    """Return values of the column `interval_includes` in words, or "" if they include nothing."""
    values = {value for value in interval_includes if isinstance(value, str)} - {"nothing"}
    intervals = [
        [_ERRORS.get(error, error) for error in re.split(", | and ", value)]
        for value in sorted(values, key=lambda value: (-len(value), value))
    ]
    errors = list(dict.fromkeys(error for interval in intervals for error in interval))
    always = [error for error in errors if all(error in interval for interval in intervals)]
    others = [error for error in errors if error not in always]
    if not others:
        return joined(always) + " alone" * (len(always) == 1) if always else ""
    if not always:
        return f"{joined(others)}, where each is known"
    return f"{joined(always)} and, for some figures, {joined(others)}"
