"""A view under one choice of the controls. `assets/views.js` does the same in the browser."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import phrases, wording
from lifegap.report.estimates import RANGES
from lifegap.report.marking import printed_names
from lifegap.report.views import Value, View
from lifegap.results.marks import UNRELIABLE, Mark, errors_included

FIELD = re.compile(r"\{(\w+)(?::([^}]+))?\}")
_SHAPES = {"lines": "Bands", "dots": "Lines", "bars": "Lines", "map": "The table's brackets"}


@dataclass(frozen=True)
class Choice:
    """The value of each control, the `words` that templates have for them, and the marks."""

    values: Mapping[str, str | None]
    words: Mapping[str, str]
    marks: Sequence[Mark]


def filled(template: str, row: Mapping[str, Any]) -> str:
    """Return the template with the row's values in place of {name} and {name:.2f}.

    A part in [brackets] is left out if the row lacks one of its values.
    """

    def optional(part: re.Match[str]) -> str:
        names = (found[1] for found in FIELD.finditer(part[1]))
        return "" if any(pd.isna(row.get(name)) for name in names) else part[1]

    def field(found: re.Match[str]) -> str:
        value = row.get(found[1])
        return wording.number(value, found[2]) if found[2] else wording.shown("", value)

    return FIELD.sub(field, re.sub(r"\[(.*?)\]", optional, template))


def fixed_note(view: View) -> str:
    """Return the part of a view's note that is the same under every choice."""
    scale = " The scale is logarithmic." * view.is_log
    scale += " Each panel has its own scale." * (not view.shares_scale)
    return f"{view.note}{scale}{size_note(view) * ('year' in view.across)}".strip()


def size_note(view: View) -> str:
    """Return the sentence on the rows that the view leaves out to keep the page small, if any."""
    return str(view.rows.attrs.get("note", ""))


def own_note(view: View) -> str:
    """Return the view's note without what the page says once for all its views."""
    return fixed_note(view).replace(phrases.BMI, "").replace(phrases.RISKS, "")


def _sentences(*parts: str) -> str:
    return re.sub(" +", " ", " ".join(parts)).strip()


def interval_note(view: View) -> str:
    """Return the note on a view's intervals. It names their errors unless the sources do."""
    if not any(value.limits_in(view.rows) for value in view.values):
        return ""
    errors = "" if view.is_template else errors_included(view.rows.get("interval_includes", []))
    shape = _SHAPES.get(view.kind, "Brackets")
    return f"{shape} are 95% intervals{f', for {errors}' if errors else ''}."


def _chosen(view: View, choice: Choice) -> pd.DataFrame:
    """Return the view's rows under the choice, in the order in which they are drawn."""
    rows = view.rows
    for control in view.follows:
        held = rows[f"at_{control}"]
        rows = rows[held.isna() | (held == choice.values[control])]
    if not view.keys or rows.empty:
        return rows
    first, *others = view.keys
    if rows.duplicated(list(view.keys)).any():  # two years or risk sets would pass for one
        raise ValueError(f"'{view.title}' has several rows for one {', '.join(view.keys)}")
    keys = [*others, first] if view.kind == "lines" else list(view.keys)
    seen = (
        rows.groupby(keys[: n + 1], sort=False, dropna=False).ngroup() for n in range(len(keys))
    )
    order = pd.DataFrame(dict(zip(keys, seen, strict=True)))
    if view.kind == "lines":
        order = order.assign(**{first: rows[first]})
    elif view.is_ranked:
        means = rows.groupby(first)[view.values[0].column].transform("mean")
        order = order.assign(tier=rows.get("tier", 0), mean=-means)[["tier", "mean", *view.keys]]
    rows = rows.loc[order.sort_values(list(order), kind="stable").index]
    return rows if rows[first].nunique() >= view.fewest else rows[:0]


class Shown:
    """A view's rows and `marks` under one choice."""

    def __init__(self, view: View, choice: Choice) -> None:
        rows = _chosen(view, choice)
        self.view, self.rows = view, rows.assign(marks=printed_names(rows, choice.marks))
        self.records = [{**choice.words, **row} for row in self.rows.to_dict("records")]
        names = [text.split(",") for text in self.rows["marks"].unique()]
        self.marks = [mark for mark in choice.marks if any(mark.name in held for held in names)]
        # A mark that every row has needs no symbol.
        self._partial = [m for m in self.marks if not all(m.name in held for held in names)]

    def words(self, template: str) -> str:
        return filled(template, self.records[0]) if self.view.is_template else template

    def symbols(self, *rows: Mapping[str, Any]) -> str:
        """Return the symbols that set these rows apart from the view's other rows."""
        names = {name for row in rows for name in row["marks"].split(",")}
        return "".join(mark.symbol for mark in self._partial if mark.name in names)

    def cell(self, row: Mapping[str, Any], value: Value) -> tuple[str, str]:
        """Return the text of a table's cell, and the text of its limits."""
        content = row[value.column]
        if not value.style:
            return wording.shown(value.column, content), ""
        is_high = value.ceiling is not None and pd.notna(content) and content > value.ceiling
        text = ">" * is_high + wording.number(value.ceiling if is_high else content, value.style)
        return text, wording.span([row[name] for name in value.limits_in(self.rows)], value.style)

    def range_of(self, row: Mapping[str, Any]) -> str:
        """Return an answer's estimate, limits, range and 0 as CSS variables, on one scale."""
        (value,) = self.view.values
        names = [value.column, *value.limits_in(self.rows), *RANGES]
        every = self.rows[names].astype(float)
        low, high = min(0, every.min(axis=None)), max(0, every.max(axis=None))
        numbers = [row[value.column] if pd.isna(row[name]) else row[name] for name in names]
        offsets = (100 * (number - low) / (high - low or 1) for number in (*numbers, 0))
        pairs = zip("xabcdefo", offsets, strict=True)
        return ";".join(f"--{name}:{offset:.1f}%" for name, offset in pairs)

    def bar_of(self, row: Mapping[str, Any], value: Value) -> str:
        """Return the length of a cell's bar as a CSS variable, on one scale for the whole table."""
        barred = [one.column for one in self.view.values if one.has_bar]
        longest, length = self.rows[barred].max(axis=None), row[value.column]
        return f"--length:{100 * length / longest if length > 0 else 0:.1f}%"

    def _intervals(self) -> tuple[str, str]:
        """Return the sentence that says what the intervals are, and that on figures with none."""
        view = self.view
        lower = [limits[0] for value in view.values if (limits := value.limits_in(self.rows))]
        has_limits = self.rows[lower].notna().to_numpy()
        if not (has_limits.any() and view.keys):
            return "", ""
        return interval_note(view), "Some figures have no interval." * (not has_limits.all())

    def _is_hollow(self, mark: Mark) -> bool:
        return self.view.kind in ("lines", "dots") and mark.name == UNRELIABLE

    @property
    def own_notes(self) -> str:
        """The notes that are particular to this view, which the page prints under it."""
        return _sentences(self.words(own_note(self.view)), self._intervals()[1])

    @property
    def rests_on(self) -> str:
        """The view's marks in a few words, with the symbols of those that only some rows have."""
        always = [mark.label for mark in self.marks if mark not in self._partial]
        partly = [
            f"{mark.label}\u00a0({mark.symbol}{' or a hollow point' * self._is_hollow(mark)})"
            for mark in self._partial
        ]
        return _sentences(
            f"Rests on {joined(always)}." if always else "",
            f"Some figures rest on {joined(partly)}." if partly else "",
        )

    @property
    def notes(self) -> str:
        """All of the view's notes, in whole sentences."""
        view = self.view
        marks = [f"{m.symbol}\u00a0" * (m in self._partial) + m.meaning for m in self.marks]
        hollow = "Such points are hollow." * any(map(self._is_hollow, self._partial))
        note, source = self.words(fixed_note(view)), self.words(view.source)
        return _sentences(note, *self._intervals(), *marks, hollow, source)

    @property
    def caveats(self) -> str:
        """What the page says around the view, and a figure that leaves the page must take along."""
        return _sentences(*self.view.cautions, self.words(self.view.caveat))
