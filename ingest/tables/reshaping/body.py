"""The cells below a header, with the labels of each row written out in full."""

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
from lifegap.ingest.tables.values import Mask, looks_numeric
from lifegap.ingest.tables.words import is_total

_OUTLINED = (*FACETS, "region", "race")


def read_cells(layout: Layout) -> Batch:
    """Return every column, keyed by its position as text."""
    table, more = Table(layout.source, [], header=layout.header), layout.packed - 1
    batch = table.at(range(len(table.column_names))).whole()
    first, *others = batch.columns.values()
    columns = [first]
    if more:
        parts = pc.split_pattern(first, ",")
        is_odd = pc.list_value_length(parts).to_numpy() != layout.packed
        problem = f"does not have the {layout.packed} parts of its heading"
        batch.refuse(is_odd, "0", problem, "Download the table again.")
        columns = [pc.list_element(parts, at) for at in range(layout.packed)]
    return replace(
        batch,
        columns={str(position): column for position, column in enumerate([*columns, *others])},
        column_names={str(position): name for position, name in enumerate(layout.top.column_names)},
        decimal_mark=layout.hints.decimal_mark or batch.decimal_mark,
    )


def _is_filled(column: pa.Array) -> Mask:
    return np.asarray(column.is_valid().to_numpy(False))


def _label_cells(layout: Layout, cells: Batch) -> Batch:
    """Return the columns of labels: the keys under their names, and the others by position."""
    names = {str(position): key for key, position in layout.keys.items()}
    columns = {key: cells.texts(position, role=key) for position, key in names.items()}
    keys = {cells.column_names[position]: key for position, key in names.items()}
    for position in map(str, layout.others):
        if twin := keys.get(
            cells.column_names[position]
        ):  # tables that stand side by side repeat the ages
            differs = pc.not_equal(cells.texts(position), columns[twin])
            if int(position) < max(layout.value_columns) and pc.any(differs).as_py():
                raise named_twice(layout.source, cells.column_names[position])
            continue
        with suppress(InputError):  # it holds lists or the like
            columns[position], names[position] = cells.texts(position), position
    return replace(
        cells,
        columns=columns,
        column_names={name: cells.column_names[position] for position, name in names.items()},
        value_labels={
            names[at]: code_labels for at, code_labels in cells.value_labels.items() if at in names
        },
    )


def _lone_labels(layout: Layout, label_cells: Batch, value_cells: list[pa.Array]) -> dict[int, str]:
    """Return, by row, each cell that is alone in its row and is not a value of its column."""
    is_lone = (
        np.sum(list(map(_is_filled, [*label_cells.columns.values(), *value_cells])), axis=0) == 1
    )
    names = [
        name for name in (*layout.shape.anchors, "year", "sex", "0") if name in label_cells.columns
    ]
    lone = {}
    for name, column in [
        *((key, label_cells.columns[key]) for key in names),
        *(("", f) for f in value_cells),
    ]:
        for row in np.flatnonzero(is_lone & _is_filled(column)).tolist():
            cell = column[row].as_py()
            fits_column = (
                is_label(name, cell, layout.hints) if name in FACETS else looks_numeric(cell)
            )
            if not fits_column or (name in layout.shape.anchors and is_total(cell)):  # "Both sexes"
                lone[row] = cell
    return lone


def _with_sections(layout: Layout, label_cells: Batch, lone: dict[int, str]) -> Batch:
    """Return the labels with each lone one, such as "Females", applied to the rows below it."""
    free = free_keys(layout.keys, layout.shape)
    sections: dict[str, NDArray[np.object_]] = defaultdict(
        lambda: np.full(len(label_cells), None, object)
    )
    for row, cell in lone.items():
        facets = heading_of(cell, free, layout.shape, layout.hints).facets
        if "sex" in free and is_total(cell):
            facets = {"sex": "all"}
        for key, value in (facets or {SECTION: cell}).items():
            sections[key][row] = value
    is_lone = np.isin(np.arange(len(label_cells)), list(lone))
    kept = {name: pc.if_else(is_lone, None, column) for name, column in label_cells.columns.items()}
    carried = {
        key: pc.fill_null_forward(pa.array(values, pa.string())) for key, values in sections.items()
    }
    return replace(
        label_cells,
        columns=kept | carried,
        column_names={key: key for key in sections} | label_cells.column_names,
    )


def _written_out(column: pa.Array) -> pa.Array:
    """Return a column of labels filled downwards, if each label stands only in its first row."""
    if 2 * column.null_count < len(column) - 1 or pc.any(pc.equal(column[1:], column[:-1])).as_py():
        return column
    return pc.fill_null_forward(column)


def _with_inferred_keys(layout: Layout, label_cells: Batch) -> Batch:
    """Return the labels with a column of sexes or years named as such, if its values show it."""
    columns, names = dict(label_cells.columns), dict(label_cells.column_names)
    for key in {"sex", "year"}.intersection(layout.shape.keys) - layout.stated_keys:
        for position in layout.others:
            if (
                key in columns
                or str(position) not in columns
                or position > min(layout.value_columns)
            ):
                continue
            values = columns[str(position)].drop_null().unique()[:200].to_pylist()
            is_unnamed = key == "sex" or not layout.top.header[-1][position]
            if is_unnamed and holds(key, values, layout.hints) and not all(map(is_total, values)):
                columns[key], names[key] = columns.pop(str(position)), names.pop(str(position))
    return replace(label_cells, columns=columns, column_names=names)


def _is_data(layout: Layout, label_cells: Batch, value_cells: list[pa.Array]) -> Mask:
    """Return which rows are data: not a note, a repeated header or a sum over the years."""
    anchors = [name for name in layout.shape.anchors if name in label_cells.columns]
    digits = [
        pc.match_substring_regex(column, r"^[<>+-]?[.,]?\d").fill_null(False)
        for column in value_cells
    ]
    is_data = np.any(
        [*(_is_filled(label_cells.columns[name]) for name in anchors), *digits], axis=0
    )
    for name in anchors:
        is_data &= ~label_cells.is_among(name, [label_cells.column_names[name]])
    years = label_cells.texts("year").drop_null().unique().to_pylist()
    return np.asarray(is_data & ~label_cells.is_among("year", list(filter(is_total, years))))


def read_body(layout: Layout, cells: Batch) -> tuple[Batch, Batch]:
    """Return the labels and all the cells of the rows that hold data."""
    value_cells = [cells.texts(str(position)) for position in layout.value_columns]
    label_cells = _with_inferred_keys(layout, _label_cells(layout, cells))
    in_file = set(label_cells.columns)
    label_cells = _with_sections(
        layout, label_cells, _lone_labels(layout, label_cells, value_cells)
    )
    is_data = _is_data(layout, label_cells, value_cells)
    if not is_data.any():
        raise InputError(layout.source, "it has a header but no rows", "Export the table again.")
    columns = {}
    for name, column in label_cells.columns.items():
        is_outlined = name in _OUTLINED or (
            name.isdigit() and int(name) < min(layout.value_columns)
        )
        if name in in_file or _is_filled(column)[is_data].any():  # a closing note is no section
            columns[name] = _written_out(column) if is_outlined else column
    return replace(label_cells, columns=columns).where(is_data), cells.where(is_data)
