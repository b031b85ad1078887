"""What a section is made of: paragraphs, which are plain strings, and views of rows.

A view is declared once, with the rows of every choice of the controls. `showing.py` and
`assets/views.js` pick the rows of one choice, and so the page, its static form, its CSV files and a
notebook's plots agree. A view **follows** each control whose column its rows have, unless it is
`across` that one. Its title and note are then templates: see `showing.filled`.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import pandas as pd

# In the order in which each narrows the next. A place's area is no control, but follows from it.
CONTROLS = ("population", "subgroup", "bmi_measure", "year", "risk_set", "age", "area")
SHARE = "share, from 0 to 1"  # the unit of a value that is shown as a percentage


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Caution:
    """A paragraph that stands out, for what a reader must not miss.

    The views that follow it carry it into the files that they are saved as: see `in_context`.
    """

    text: str
    when_saved: str | None = None  # other words for those files, if `text` points to the page


@dataclass(frozen=True)
class Points:
    items: list[str]


@dataclass(frozen=True)
class Fold:
    """Blocks that are hidden until the reader opens them."""

    title: str
    blocks: Sequence["Block"]


@dataclass(frozen=True)
class Value:
    """A column that a view shows. `Results.measures` has the value of each measure."""

    column: str
    heading: str
    style: str = ""  # a format such as ".2f", ",.0f" or ".1%"; empty for text
    unit: str = ""  # of a number, for the CSV file
    has_limits: bool = False  # whether the plain `lower_95` and `upper_95` are this column's
    ceiling: float | None = None  # a number above this is shown as "> ceiling"
    has_bar: bool = False  # whether a table draws a bar behind the number

    def limits_in(self, rows: pd.DataFrame) -> list[str]:
        """Return the columns of its limits: those named after it, else any plain ones."""
        for prefix in (f"{self.column}_", *[""] * self.has_limits):
            if f"{prefix}lower_95" in rows:
                return [f"{prefix}lower_95", f"{prefix}upper_95"]
        return []


@dataclass(frozen=True, eq=False)
class View:
    """A chart, a table or a sentence, with its rows under every choice of the controls.

    `keys` are the columns that tell the rows apart, with their headings. A chart's first key is
    along its axis. Each `series` gets a colour and a second cue, and each `panel` a small chart.
    The kinds `text` and `answer` fill their title in for each row. An answer's title has three
    parts between bars: its figure, what that figure is, and how sure it is.

    The `note` stands under the view. The `caveat` goes only into its saved files, and repeats what
    the page says around it. `absent` gives, for a control, the reason why only some of its values
    have this view.
    """

    kind: str  # dots, bars, lines, map, table, text or answer
    rows: pd.DataFrame = field(repr=False)
    title: str
    keys: Mapping[str, str]
    values: Sequence[Value]
    name: str = ""  # by which `plot` and the brief ask for it
    subject: str = ""  # what a sentence tells, for the notice that stands in its place
    note: str = ""
    caveat: str = ""
    cautions: Sequence[str] = ()  # plain text for its saved files, which `in_context` fills in
    source: str = ""
    absent: Mapping[str, str] = field(default_factory=dict)
    across: Sequence[str] = ()
    series: str | None = None
    panel: str | None = None
    fewest: int = 1  # it is left out with fewer values of its first key
    is_ranked: bool = False  # by the first value, within each `tier` if the rows have that column
    is_folded: bool = False
    is_log: bool = False
    reference: float | None = None  # a line across the chart at this value
    shares_scale: bool = True
    is_plane: bool = False  # points and no lines, on axes that hold 0. Those of `draw` 0 stand out

    @property
    def follows(self) -> list[str]:
        return [name for name in CONTROLS if f"at_{name}" in self.rows and name not in self.across]

    @property
    def is_chart(self) -> bool:
        return self.kind in ("dots", "bars", "lines", "map")

    @property
    def is_template(self) -> bool:
        return any(f"at_{name}" in self.rows for name in CONTROLS)


Block = str | Heading | Caution | Points | Fold | View
Options = dict[str, Any]  # of a View, for several to share
Axis = tuple[str, str]  # a column, and its title
_HEADINGS = {"sex": "Sex", "bmi_measure": "BMI", "risks": "Risks", "description": "Scenario"}
_HEADINGS |= {"to_class": "BMI after", "model_name": "Model", "trend": "Trend", "year": "Year"}
_HEADINGS |= {"born": "Born", "bmi": "BMI", "bmi_class": "BMI", "kind": "Observed or projected"}
_HEADINGS |= {"study": "Study of the risks", "factor_name": "Risk factor", "people": "People"}


def _keys(*columns: str | None) -> dict[str, str]:
    return {column: _HEADINGS.get(column, "Group") for column in columns if column}


def _chart(kind: str, rows: pd.DataFrame, title: str, x: Axis, y: Value, **options: Any) -> View:
    """Return a chart of `y`. Any plain `lower_95` and `upper_95` are taken to be its limits."""
    keys = dict([x]) | _keys(options.get("panel"), options.get("series"))
    return View(kind, rows, title, keys | dict([x]), [replace(y, has_limits=True)], **options)


# Lines with a band for each interval, along an axis of numbers.
lines = partial(_chart, "lines")
# A dot and its interval for each category, from the top down in the order of the rows.
dots = partial(_chart, "dots")
bars = partial(_chart, "bars")
# Its first key names each country, and its rows have an `iso_code`.
world_map = partial(_chart, "map")


def table(
    rows: pd.DataFrame,
    title: str,
    keys: Mapping[str, str],
    values: Sequence[Value],
    by: str | None = None,
    **options: Any,
) -> View:
    """Return a table with a line for each of `keys` and then of `by`."""
    return View("table", rows, title, {**keys, **_keys(by)}, values, **options)


def text(rows: pd.DataFrame, template: str, kind: str = "text", **options: Any) -> View:
    return View(kind, rows, template, {}, options.pop("values", []), **options)


def in_context(
    blocks: Iterable[Block], cautions: Sequence[str], absent: Mapping[str, str]
) -> Iterator[Block]:
    """Yield the blocks, giving each view its section's `cautions` and reasons to be `absent`.

    A `Caution` among the blocks is added for the views that follow it. One that comes before the
    section's first heading holds for the whole section, and any other up to the next heading.
    """
    general, own, is_under_heading = list(cautions), list[str](), False
    for block in blocks:
        if isinstance(block, Heading):
            own, is_under_heading = [], True
        elif isinstance(block, Caution):
            words = block.text if block.when_saved is None else block.when_saved
            (own if is_under_heading else general).append(words)
        if isinstance(block, Fold):
            yield replace(block, blocks=list(in_context(block.blocks, [*general, *own], absent)))
        elif isinstance(block, View):
            yield replace(block, cautions=(*general, *own), absent={**absent, **block.absent})
        else:
            yield block


def about(blocks: Iterable[Block], subject: str, source: str) -> Iterator[Block]:
    """Yield the blocks with a subject and a source on each view, so that it can be saved alone."""
    for block in blocks:
        if isinstance(block, View):
            yield replace(block, title=f"{block.title}: {subject}", source=f"Source: {source}.")
        else:
            yield block
