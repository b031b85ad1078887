"""The cells below a header, with each row's labels written out in full."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from lifegap.ingest.errors import InputError
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.columns import free_keys, holds
from lifegap.ingest.tables.reshaping.headings import FACETS, heading_of, is_label
from lifegap.ingest.tables.reshaping.layout import SECTION, Layout
from lifegap.ingest.tables.table import Table, named_twice
from lifegap.ingest.tables.values import Mask, is_figure
from lifegap.ingest.tables.words import is_total

_OUTLINED = (*FACETS, "region", "race")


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
            if int(place) < max(layout.figures) and pc.any(differs).as_py():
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


def _lone_labels(layout: Layout, labels: Batch, figures: list[pa.Array]) -> dict[int, str]:
    """By row, each cell that has its row to itself and is not a value of its own column."""
    is_lone = np.sum(list(map(_is_filled, [*labels.columns.values(), *figures])), axis=0) == 1
    names = [name for name in (*layout.shape.anchors, "year", "sex", "0") if name in labels.columns]
    lone = {}
    for name, column in [
        *((own, labels.columns[own]) for own in names),
        *(("", f) for f in figures),
    ]:
        for row in np.flatnonzero(is_lone & _is_filled(column)).tolist():
            cell = column[row].as_py()
            is_own = is_label(name, cell, layout.hints) if name in FACETS else is_figure(cell)
            if not is_own or (name in layout.shape.anchors and is_total(cell)):  # "Both sexes"
                lone[row] = cell
    return lone


def _with_sections(layout: Layout, labels: Batch, lone: dict[int, str]) -> Batch:
    """A lone label such as "Females" or "2022/24" holds for the rows below it."""
    free = free_keys(layout.keys, layout.shape)
    told: dict[str, NDArray[np.object_]] = defaultdict(lambda: np.full(len(labels), None, object))
    for row, cell in lone.items():
        facets = heading_of(cell, free, layout.shape, layout.hints).facets
        if "sex" in free and is_total(cell):
            facets = {"sex": "all"}
        for key, value in (facets or {SECTION: cell}).items():
            told[key][row] = value
    is_lone = np.isin(np.arange(len(labels)), list(lone))
    kept = {name: pc.if_else(is_lone, None, own) for name, own in labels.columns.items()}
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


def _is_data(layout: Layout, labels: Batch, figures: list[pa.Array]) -> Mask:
    """The rows that have an anchor or a figure: not a repeated header, nor a sum over the years."""
    anchors = [name for name in layout.shape.anchors if name in labels.columns]
    digits = [pc.match_substring_regex(own, r"^[<>+-]?[.,]?\d").fill_null(False) for own in figures]
    is_data = np.any([*(_is_filled(labels.columns[name]) for name in anchors), *digits], axis=0)
    for name in anchors:
        is_data &= ~labels.is_among(name, [labels.labels[name]])
    years = labels.texts("year").drop_null().unique().to_pylist()
    return np.asarray(is_data & ~labels.is_among("year", list(filter(is_total, years))))


def read_body(layout: Layout, cells: Batch) -> tuple[Batch, Batch]:
    """The labels and the cells of the rows of data."""
    figures = [cells.texts(str(place)) for place in layout.figures]
    labels = _with_told_keys(layout, _labels(layout, cells))
    own = set(labels.columns)
    labels = _with_sections(layout, labels, _lone_labels(layout, labels, figures))
    is_data = _is_data(layout, labels, figures)
    if not is_data.any():
        raise InputError(layout.source, "it has a header but no rows", "Export the table again.")
    columns = {}
    for name, column in labels.columns.items():
        is_outlined = name in _OUTLINED or (name.isdigit() and int(name) < min(layout.figures))
        if name in own or _is_filled(column)[is_data].any():  # a closing note is no section
            columns[name] = _written_out(column) if is_outlined else column
    return replace(labels, columns=columns).where(is_data), cells.where(is_data)
