"""The cells below a header, with each row's labels written out in full."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.columns import free_keys, holds
from lifegap.ingest.tables.reshaping.headings import heading_of, is_label
from lifegap.ingest.tables.reshaping.layout import SECTION, Layout
from lifegap.ingest.tables.table import Table, named_twice
from lifegap.ingest.tables.values import Mask, is_figure
from lifegap.ingest.tables.words import is_total

_OUTLINED = ("sex", "year", "age", "bmi", "region", "race")


def read_cells(layout: Layout) -> Batch:
    """Every column under its place as text."""
    table, more = Table(layout.source, [], header=layout.header), layout.packed - 1
    batch = table.at(range(len(table.labels))).whole()
    first, *others = batch.columns.values()
    columns = [first]
    if more:
        parts = pc.split_pattern(first, ",")
        is_odd = pc.list_value_length(parts).to_numpy() != layout.packed
        cause = f"does not have the {layout.packed} parts of its heading"
        batch.refuse(is_odd, "0", cause, "Download the table again.")
        columns = [pc.list_element(parts, at) for at in range(layout.packed)]
    return replace(
        batch,
        columns={str(place): own for place, own in enumerate([*columns, *others])},
        labels={str(place): own for place, own in enumerate(layout.top.labels)},
        decimal_mark=layout.hints.decimal_mark or batch.decimal_mark,
    )


def _is_filled(column: pa.Array) -> Mask:
    return np.asarray(column.is_valid().to_numpy(False))


def _labels(layout: Layout, cells: Batch) -> Batch:
    """The keys by their names, and the other columns by their places."""
    names = {str(place): key for key, place in layout.keys.items()}
    columns = {key: cells.texts(place) for place, key in names.items()}
    keys = {cells.labels[place]: key for place, key in names.items()}
    for place in map(str, layout.others):
        if twin := keys.get(cells.labels[place]):  # of tables side by side, each has its ages
            differs = pc.not_equal(cells.texts(place), columns[twin])
            if pc.any(differs).as_py():
                raise named_twice(layout.source, cells.labels[place])
            continue
        with suppress(InputError):  # it holds lists or the like
            columns[place], names[place] = cells.texts(place), place
    return replace(
        cells,
        columns=columns,
        labels={name: cells.labels[place] for place, name in names.items()},
        value_labels={names[at]: own for at, own in cells.value_labels.items() if at in names},
    )


def _with_sections(layout: Layout, labels: Batch, figures: list[pa.Array]) -> Batch:
    """A lone label such as "Females" or "2022/24" holds for the rows below it."""
    columns = [*labels.columns.items(), *(("", own) for own in figures)]
    is_lone = np.sum([_is_filled(own) for _, own in columns], axis=0) == 1
    lone = {}
    for name, column in columns:
        if name in ("", *layout.shape.anchors, "year", "sex") or name == "0":
            for row in np.flatnonzero(is_lone & _is_filled(column)):
                cell = column[row].as_py()
                is_own = (
                    name in _OUTLINED
                    and is_label(name, cell, layout.hints)
                    and not (name in layout.shape.anchors and is_total(cell))
                )
                if not (is_own or (is_figure(cell) and name not in _OUTLINED)):
                    lone[int(row)] = cell
    free, told = free_keys(layout.keys, layout.shape), {}
    for row, cell in sorted(lone.items()):
        heading = heading_of(cell, free, layout.shape, layout.hints)
        said = heading.facets or {SECTION: cell}
        for key, value in (
            ({"sex": "all"} if is_total(cell) and "sex" in free else {}) or said
        ).items():
            told.setdefault(key, np.full(len(labels), None, object))[row] = value
    is_section = np.isin(np.arange(len(labels)), list(lone))
    kept = {name: pc.if_else(is_section, None, own) for name, own in labels.columns.items()}
    carried = {key: pc.fill_null_forward(pa.array(own, pa.string())) for key, own in told.items()}
    return replace(
        labels, columns=kept | carried, labels={key: key for key in told} | labels.labels
    )


def _written_out(column: pa.Array) -> pa.Array:
    """A label that is merged over its rows, or stands only in the first, in each of them."""
    if 2 * column.null_count < len(column) - 1 or pc.any(pc.equal(column[1:], column[:-1])).as_py():
        return column
    return pc.fill_null_forward(column)


def _with_told_keys(layout: Layout, labels: Batch) -> Batch:
    """A column with no known heading may still be plainly one of sexes, or of years."""
    columns, names = dict(labels.columns), dict(labels.labels)
    for key in {"sex", "year"}.intersection(layout.shape.keys) - layout.told:
        for place in layout.others:
            if key in columns or str(place) not in columns or place > min(layout.figures):
                continue
            values = columns[str(place)].drop_null().unique()[:200].to_pylist()
            is_unnamed = key == "sex" or not layout.top.header[-1][place]
            if is_unnamed and holds(key, values, layout.hints) and not all(map(is_total, values)):
                columns[key], names[key] = columns.pop(str(place)), names.pop(str(place))
    return replace(labels, columns=columns, labels=names)


def read_body(layout: Layout, cells: Batch) -> tuple[Batch, Batch]:
    """The labels and the cells of the rows of data: not of notes, nor of a repeated header."""
    figures = [cells.texts(str(place)) for place in layout.figures]
    labels = _with_told_keys(layout, _labels(layout, cells))
    labels = _with_sections(layout, labels, figures)
    anchors = [name for name in layout.shape.anchors if name in labels.columns]
    is_data = np.any([_is_filled(labels.columns[name]) for name in anchors], axis=0)
    is_data |= np.any([_has_digits(own) for own in figures], axis=0)
    for name in anchors:
        own = pc.utf8_lower(labels.columns[name])
        is_data &= ~_is_filled(pc.if_else(pc.equal(own, labels.labels[name].lower()), own, None))
    first = min(layout.figures)
    outlined = {
        name: _written_out(own)
        for name, own in labels.columns.items()
        if name in _OUTLINED or (name.isdigit() and int(name) < first)
    }
    if not is_data.any():
        raise InputError(layout.source, "it has a header but no rows", "Export the table again.")
    rows = pa.array(np.flatnonzero(is_data))
    return replace(labels, columns=labels.columns | outlined).take(rows), cells.take(rows)


def _has_digits(column: pa.Array) -> Mask:
    starts = pc.match_substring_regex(column, r"^[<>+-]?[.,]?\d")
    return np.asarray(starts.fill_null(False).to_numpy(False))
