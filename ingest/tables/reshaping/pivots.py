"""Turning columns into rows and rows into columns, while each cell keeps its location."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.ingest.errors import InputError
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.headings import Heading
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.table import concatenated

MAX_VALUES = 30_000_000
VALUE = "value"  # the column of the values whose statistic no heading names


def _repeated(texts: Sequence[str | None], times: int) -> pa.Array:
    return pa.array(texts, pa.string()).take(np.repeat(np.arange(len(texts)), times))


def stacked(layout: Layout, label_cells: Batch, cells: Batch) -> Batch:
    """Return the table with the columns of each sex, year or other facet one below another."""
    if len(label_cells) * len(layout.value_columns) > MAX_VALUES:
        problem = f"it has more than the limit of {MAX_VALUES:,} figures"
        raise InputError(layout.source, problem, "Keep only what the study needs.")
    headings = list(layout.value_columns.values())
    shared = set.intersection(*(set(heading.facets) for heading in headings))
    blocks: dict[tuple[str, ...], dict[str, int]] = {}
    for position, heading in layout.value_columns.items():
        facets = tuple(heading.facets[key] for key in sorted(shared))
        blocks.setdefault(facets, {})[heading.statistic or VALUE] = position
    batch = label_cells.take(pa.array(np.tile(np.arange(len(label_cells)), len(blocks))))
    columns = {
        key: _repeated(levels, len(label_cells))
        for key, *levels in zip(sorted(shared), *blocks, strict=True)
    }
    names, texts = {key: key for key in shared}, {}
    for name in dict.fromkeys(heading.statistic or VALUE for heading in headings):
        positions = [block.get(name) for block in blocks.values()]
        held = [cells.columns[str(position)] for position in positions if position is not None]
        empty = pa.nulls(len(label_cells), held[0].type)
        columns[name] = concatenated([cells.columns.get(str(at), empty) for at in positions])
        origins = [None if at is None else layout.value_columns[at].text for at in positions]
        names[name], texts[name] = next(filter(None, origins)), _repeated(origins, len(label_cells))
    return replace(
        batch,
        columns=batch.columns | columns,
        column_names=batch.column_names | names,
        headings=texts,
    )


def spread(batch: Batch, keys: Sequence[str], name: str, headings: Sequence[Heading]) -> Batch:
    """Return a column for each statistic named in the column `name`. Repeated rows are kept."""
    codes = {
        key: batch.columns[key].dictionary_encode().indices.fill_null(-1) for key in (*keys, name)
    }
    frame = pd.DataFrame({key: indices.to_numpy() for key, indices in codes.items()})
    frame[name] = frame.groupby([*keys, name]).cumcount()
    groups = frame.groupby([*keys, name], sort=False).ngroup().to_numpy()
    wide = batch.take(pa.array(np.unique(groups, return_index=True)[1]))
    joined = {}
    for heading in headings:
        rows, is_statistic = np.full(len(wide), -1), batch.is_among(name, [heading.text])
        rows[groups[is_statistic]] = np.flatnonzero(is_statistic)
        joined[str(heading.statistic)] = batch.take(pa.array(rows, mask=rows < 0))
    return replace(
        wide,
        columns=wide.columns
        | {statistic: part.columns[VALUE] for statistic, part in joined.items()},
        headings={statistic: part.headings[VALUE] for statistic, part in joined.items()},
        joined=joined,
    )
