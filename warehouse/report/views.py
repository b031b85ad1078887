"""What a section is made of: paragraphs, which are plain strings, and views of rows.

A view is declared once, with the rows of every choice of the controls. `showing.py` and
`assets/views.js` pick the rows of one choice, and so the page, its static form, its CSV files and a
notebook's figures agree. A view **follows** each control whose column its rows have, unless it is
`across` that one. Its title and note are then templates: see `showing.filled`.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import pandas as pd

# In the order in which each narrows the next. A place's area is no control, but follows from it.
CONTROLS = ("population", "subgroup", "bmi_measure", "year", "risk_set", "age", "area")
_UNITS = {
    "per_life_year": "money per life-year",
    "ratio": "ratio",
    "life_years|people_reached": "person-years",
    "years|life_expectancy|yll": "years",
    "rate": "per 100,000",
    "deaths": "deaths",
}


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Caution:
    """A paragraph that stands out, for what a reader must not miss."""

    text: str


@dataclass(frozen=True)
class Points:
    items: list[str]
    fold: str = ""  # the words that open it, if it starts closed


@dataclass(frozen=True)
class Value:
    column: str
    heading: str
    style: str | None = None  # a format such as ".2f", ",.0f" or ".1%"; None for text
    has_limits: bool = False  # whether `lower_95` and `upper_95` are its, if it has none by name
    ceiling: float | None = None  # a value above it is shown as only that

    def limits_in(self, rows: pd.DataFrame) -> list[str]:
        for prefix in (f"{self.column}_", *[""] * self.has_limits):
            if f"{prefix}lower_95" in rows:
                return [f"{prefix}lower_95", f"{prefix}upper_95"]
        return []

    @property
    def unit(self) -> str:
        if not self.style or self.style.endswith("%"):
            return "share, from 0 to 1" if self.style else ""
        found = (unit for name, unit in _UNITS.items() if re.search(name, self.column))
        return next(found, self.heading.lower())


@dataclass(frozen=True, eq=False)
class View:
    """`keys` are the columns that tell its rows apart, with their headings.

    A chart's first key is along its axis. Its `series` get a colour and a second cue each, and its
    `panel`s a small chart each. The kinds `text` and `answer` fill their title in for each row; an
    answer's has three parts between bars: its figure, what that is, and how sure it is.
    """

    kind: str  # dots, bars, lines, map, table, text or answer
    rows: pd.DataFrame = field(repr=False)
    title: str
    keys: Mapping[str, str]
    values: Sequence[Value]
    name: str = ""  # by which `plot` and the brief ask for it
    note: str = ""
    source: str = ""
    across: Sequence[str] = ()
    series: str | None = None
    panel: str | None = None
    fewest: int = 1  # it is left out with fewer values of its first key
    is_ranked: bool = False  # by the first value, within each `tier` if the rows have that column
    is_folded: bool = False
    is_log: bool = False
    reference: float | None = None  # a line across the chart at this value
    shares_scale: bool = True
    starts_at_zero: bool = False  # the axis of its places, which are then amounts

    @property
    def follows(self) -> list[str]:
        return [own for own in CONTROLS if f"at_{own}" in self.rows and own not in self.across]

    @property
    def is_chart(self) -> bool:
        return self.kind in ("dots", "bars", "lines", "map")

    @property
    def is_template(self) -> bool:
        return any(f"at_{own}" in self.rows for own in CONTROLS)


Block = str | Heading | Caution | Points | View
Options = dict[str, Any]  # of a View, for several to share
Axis = tuple[str, str]  # a column, and its title
_HEADINGS = {"sex": "Sex", "bmi_measure": "BMI", "risks": "Risks", "description": "Scenario"}
_HEADINGS |= {"to_class": "BMI after", "model_name": "Model", "cause": "Trend", "year": "Year"}


def _keys(*columns: str | None) -> dict[str, str]:
    return {column: _HEADINGS.get(column, "Group") for column in columns if column}


def _chart(
    kind: str, rows: pd.DataFrame, title: str, x: Axis, y: Axis, style: str = ".2f", **options: Any
) -> View:
    """It has the limits of `y` or else `lower_95` and `upper_95`, so drop another value's."""
    keys = dict([x]) | _keys(options.get("panel"), options.get("series"))
    return View(kind, rows, title, keys | dict([x]), [Value(*y, style, True)], **options)


# Lines with a band for each interval. Their places are numbers.
lines = partial(_chart, "lines")
# A dot and its interval for each category, from the top down in the order of the rows.
dots = partial(_chart, "dots")
bars = partial(_chart, "bars")
# Its places are labels, and its rows have each one's `iso` code.
world_map = partial(_chart, "map")


def table(
    rows: pd.DataFrame,
    title: str,
    keys: Mapping[str, str],
    values: Sequence[Value],
    by: str | None = None,
    **options: Any,
) -> View:
    """A line for each of `keys` and then of `by`. A value that the rows lack is left out."""
    held = [value for value in values if value.column in rows]
    return View("table", rows, title, {**keys, **_keys(by)}, held, **options)


def text(rows: pd.DataFrame, template: str, kind: str = "text", **options: Any) -> View:
    return View(kind, rows, template, {}, options.pop("values", []), **options)


def about(blocks: Iterable[Block], subject: str, source: str) -> Iterator[Block]:
    """Blocks that follow no control, each titled with its `subject`: a saved one has no page."""
    for block in blocks:
        if isinstance(block, View):
            yield replace(block, title=f"{block.title}: {subject}", source=f"Source: {source}.")
        else:
            yield block
