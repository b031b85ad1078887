"""A view under one choice of the controls. `assets/views.js` does the same in the browser."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from lifegap.report import labels, wording
from lifegap.report.views import Value, View
from lifegap.results.marks import LABELS, errors_included

FIELD = re.compile(r"\{(\w+)(?::([^}]+))?\}")
_DOUBT = "\u00b6"  # the mark of an unreliable figure
_SHAPES = {"lines": "Bands", "dots": "Lines", "bars": "Lines", "map": "The table's brackets"}


@dataclass(frozen=True)
class Choice:
    """The value of each control, and the `words` that templates have for them."""

    values: Mapping[str, str | None]
    words: Mapping[str, str]


def filled(template: str, row: Mapping[str, Any]) -> str:
    """{name} is a column of the row or a word of the choice, and {name:.2f} has a format.

    A part in [brackets] is left out if it lacks a value.
    """

    def optional(part: re.Match[str]) -> str:
        return "" if any(pd.isna(row.get(own[1])) for own in FIELD.finditer(part[1])) else part[1]

    def field(found: re.Match[str]) -> str:
        value = row.get(found[1])
        return wording.number(value, found[2]) if found[2] else wording.shown("", value)

    return FIELD.sub(field, re.sub(r"\[(.*?)\]", optional, template))


def fixed_note(view: View) -> str:
    """What its note says under every choice."""
    scale = " The scale is logarithmic." * view.is_log
    scale += " Each panel has its own scale." * (not view.shares_scale)
    return f"{view.note}{scale}{view.rows.attrs.get('note', '')}".strip()


def interval_note(view: View) -> str:
    """The opening explains the main results' intervals. Any other says what it allows for."""
    if not any(value.limits_in(view.rows) for value in view.values):
        return ""
    errors = "" if view.is_template else errors_included(view.rows.get("interval_includes", []))
    shape = _SHAPES.get(view.kind, "Brackets")
    return f"{shape} are 95% intervals{f', for {errors}' if errors else ''}."


def _chosen(view: View, choice: Choice) -> pd.DataFrame:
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
    def __init__(self, view: View, choice: Choice) -> None:
        rows = _chosen(view, choice)
        self.view, self.rows = view, rows.assign(marks=labels.marks(rows))
        self.records = [{**choice.words, **row} for row in self.rows.to_dict("records")]
        self._common = {
            own.mark for own in LABELS if all(own.mark in m for m in self.rows["marks"])
        }

    def words(self, template: str) -> str:
        return filled(template, self.records[0]) if self.view.is_template else template

    def marks_of(self, row: Mapping[str, Any]) -> str:
        """A label that every row has needs no mark."""
        return "".join(mark for mark in row["marks"] if mark not in self._common)

    def cell(self, row: Mapping[str, Any], value: Value) -> tuple[str, str]:
        """Its text, and its limits."""
        content = row[value.column]
        if value.style is None:
            return wording.shown(value.column, content), ""
        is_high = value.ceiling is not None and pd.notna(content) and content > value.ceiling
        text = ">" * is_high + wording.number(value.ceiling if is_high else content, value.style)
        return text, wording.span([row[own] for own in value.limits_in(self.rows)], value.style)

    def range_of(self, row: Mapping[str, Any]) -> str:
        """An answer's estimate, limits and range as CSS variables, on one scale for its rows."""
        (value,) = self.view.values
        names = [value.column, *value.limits_in(self.rows), "lowest", "highest"]
        numbers = self.rows[names].astype(float)
        low, high = min(0, numbers.min(axis=None)), max(0, numbers.max(axis=None))
        own = [row[value.column] if pd.isna(row[name]) else row[name] for name in names]
        places = (100 * (number - low) / (high - low or 1) for number in (*own, 0))
        return ";".join(f"--{n}:{place:.1f}%" for n, place in zip("xabcdo", places, strict=True))

    @property
    def notes(self) -> str:
        view, found = self.view, "".join(self.rows["marks"])
        lower = [own[0] for value in view.values if (own := value.limits_in(self.rows))]
        has_limits = self.rows[lower].notna().to_numpy()
        notes = [self.words(fixed_note(view))]
        if has_limits.any() and view.keys:
            notes += [interval_note(view), "Some figures have none." * (not has_limits.all())]
        for label in (own for own in LABELS if own.mark in found):
            notes.append(f"{label.mark}\u00a0" * (label.mark not in self._common) + label.text)
        if view.kind == "lines" and _DOUBT in set(found) - self._common:
            notes.append("Such points are hollow.")
        return re.sub(" +", " ", " ".join([*notes, self.words(view.source)])).strip()
