"""Tables, from tidy rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from lifegap.report import labels, wording
from lifegap.report.blocks import Cell, Table


@dataclass(frozen=True)
class Value:
    column: str
    heading: str
    style: str | None = None  # a format such as ".2f"; None for text
    has_limits: bool = False  # whether `lower_95` and `upper_95` are this column's


def require_unique(rows: pd.DataFrame, keys: Sequence[str], title: str) -> None:
    """Two rows for one place would be two years, measures or risk sets shown as if they were one."""
    if rows.duplicated(list(keys)).any():
        raise ValueError(f"'{title}' has several rows for one {', '.join(keys)}")


def parts(rows: pd.DataFrame, column: str | None) -> dict[str, pd.DataFrame]:
    """The rows for each of a column's values, by its label and in their order."""
    if column is None:
        return {"": rows}
    grouped = rows.groupby(column, sort=False, dropna=False)
    return {wording.shown(column, value): own for value, own in grouped}


def _cell(row: Any, value: Value) -> Cell:
    content = None if row is None else getattr(row, value.column)
    if value.style is None:
        return Cell(wording.shown(value.column, content))
    limits = wording.limits(row, value.style) if value.has_limits else ""
    return Cell(wording.number(content, value.style), limits, is_number=True)


def table(
    rows: pd.DataFrame,
    title: str,
    keys: Mapping[str, str],
    values: Sequence[Value],
    *,
    across: str | None = None,
    note: str = "",
    is_folded: bool = False,
) -> Table:
    """A line for each value of `keys` (column: heading), in the order of `rows`.

    `values` are repeated for each value of the column `across`. A folded table opens on a click.
    """
    require_unique(rows, [*keys, *([across] if across else [])], title)
    groups = list(parts(rows, across))
    lines: dict[tuple[str, ...], dict[str, Any]] = {}
    for row, marks in zip(rows.itertuples(), labels.row_marks(rows, list(keys)), strict=True):
        first, *others = [wording.shown(key, getattr(row, key)) for key in keys]
        group = wording.shown(across, getattr(row, across)) if across else ""
        lines.setdefault((first + marks, *others), {})[group] = row
    body = [
        (list(names), [_cell(own.get(group), value) for group in groups for value in values])
        for names, own in lines.items()
    ]
    has_limits = any(value.has_limits for value in values)
    notes = [note] if note else []
    notes += labels.interval_note(rows, "In brackets") if has_limits else []
    return Table(
        title,
        list(keys.values()),
        groups if across else [],
        [value.heading for value in values],
        [value.style is not None for value in values],
        body,
        notes + labels.notes(rows),
        is_folded,
    )
