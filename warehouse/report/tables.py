"""Tables, from tidy rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from lifegap.report import labels, wording
from lifegap.report.blocks import Cell, TableBlock

# By the names of a line and then by its group of columns: the row, and its marks.
_Lines = dict[tuple[str, ...], dict[str, tuple[Any, str]]]


@dataclass(frozen=True)
class Value:
    column: str
    heading: str
    style: str | None = None  # a format such as ".2f"; None for text
    has_limits: bool = False  # whether `lower_95` and `upper_95` are this column's
    ceiling: float | None = None  # a value above it is shown as only that


def require_unique(rows: pd.DataFrame, keys: Sequence[str], title: str) -> None:
    """Two rows for one place would show two years, measures or risk sets as one."""
    if rows.duplicated(list(keys)).any():
        raise ValueError(f"'{title}' has several rows for one {', '.join(keys)}")


def parts(rows: pd.DataFrame, column: str | None) -> dict[str, pd.DataFrame]:
    """The rows for each of a column's values, by its label. Sexes and measures keep one order."""
    if column is None:
        return {"": rows}
    grouped = list(rows.groupby(column, sort=False, dropna=False))
    if codes := list(wording.CODES.get(column, [])):
        grouped.sort(key=lambda group: codes.index(group[0]) if group[0] in codes else len(codes))
    return {wording.shown(column, value): own for value, own in grouped}


def _cell(row: Any, marks: str, value: Value) -> Cell:
    content: Any = None if row is None else getattr(row, value.column)
    if value.style is None:
        return Cell(labels.marked(wording.shown(value.column, content), marks))
    text = wording.number(content, value.style)
    if value.ceiling is not None and pd.notna(content) and content > value.ceiling:
        text = f">{wording.number(value.ceiling, value.style)}"
    limits = wording.limits(row, value.style) if value.has_limits else ""
    return Cell(labels.marked(text, marks), limits, is_number=True)


def _lines(rows: pd.DataFrame, keys: list[str], across: str | None) -> _Lines:
    """A mark goes on the line's name if it holds for the whole line, and otherwise on the cells."""
    of_lines = labels.row_marks(rows, keys, "all")
    of_rows = labels.row_marks(rows, [*keys, across]) if across else of_lines
    lines: _Lines = {}
    for row, of_line, of_row in zip(rows.itertuples(), of_lines, of_rows, strict=True):
        first, *others = [wording.shown(key, getattr(row, key)) for key in keys]
        group = wording.shown(across, getattr(row, across)) if across else ""
        own = "".join(mark for mark in of_row if mark not in of_line)
        lines.setdefault((labels.marked(first, of_line), *others), {})[group] = (row, own)
    return lines


def table(
    rows: pd.DataFrame,
    title: str,
    keys: Mapping[str, str],
    values: Sequence[Value],
    *,
    across: str | None = None,
    note: str = "",
    is_folded: bool = False,
) -> TableBlock:
    """A line for each value of `keys` (column: heading), in the order of `rows`.

    `values` are repeated for each value of the column `across`. A folded table opens on a click.
    """
    require_unique(rows, [*keys, *([across] if across else [])], title)
    groups = list(parts(rows, across))
    body = [
        (
            list(names),
            [_cell(*own.get(group, (None, "")), value) for group in groups for value in values],
        )
        for names, own in _lines(rows, list(keys), across).items()
    ]
    has_limits = any(value.has_limits for value in values)
    notes = [note] if note else []
    notes += labels.interval_note(rows, "In brackets") if has_limits else []
    return TableBlock(
        title,
        list(keys.values()),
        groups if across else [],
        [value.heading for value in values],
        [value.style is not None for value in values],
        body,
        notes + labels.notes(rows),
        is_folded,
    )
