"""Turning columns into rows, and rows into columns, so that each cell keeps its place."""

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

MAX_FIGURES = 30_000_000
VALUE = "value"  # the column of the figures that no heading names


def _repeated(texts: Sequence[str | None], times: int) -> pa.Array:
    return pa.array(texts, pa.string()).take(np.repeat(np.arange(len(texts)), times))


def stacked(layout: Layout, labels: Batch, cells: Batch) -> Batch:
    """The columns of each sex, year or the like, one below another."""
    if len(labels) * len(layout.figures) > MAX_FIGURES:
        cause = f"it has more than the limit of {MAX_FIGURES:,} figures"
        raise InputError(layout.source, cause, "Keep only what the study needs.")
    headings = list(layout.figures.values())
    shared = set.intersection(*(set(own.facets) for own in headings))
    blocks: dict[tuple[str, ...], dict[str, int]] = {}
    for place, own in layout.figures.items():
        facets = tuple(own.facets[key] for key in sorted(shared))
        blocks.setdefault(facets, {})[own.figure or VALUE] = place
    batch = labels.take(pa.array(np.tile(np.arange(len(labels)), len(blocks))))
    columns = {
        key: _repeated(own, len(labels)) for key, *own in zip(sorted(shared), *blocks, strict=True)
    }
    names, texts = {key: key for key in shared}, {}
    for name in dict.fromkeys(own.figure or VALUE for own in headings):
        places = [block.get(name) for block in blocks.values()]
        held = [cells.columns[str(place)] for place in places if place is not None]
        empty = pa.nulls(len(labels), held[0].type)
        columns[name] = concatenated([cells.columns.get(str(place), empty) for place in places])
        origins = [None if place is None else layout.figures[place].text for place in places]
        names[name], texts[name] = next(filter(None, origins)), _repeated(origins, len(labels))
    return replace(
        batch, columns=batch.columns | columns, labels=batch.labels | names, headings=texts
    )


def spread(batch: Batch, keys: Sequence[str], name: str, headings: Sequence[Heading]) -> Batch:
    """A column for each figure that the column `name` tells. Rows that come twice stay two."""
    codes = {
        key: batch.columns[key].dictionary_encode().indices.fill_null(-1) for key in (*keys, name)
    }
    frame = pd.DataFrame({key: own.to_numpy() for key, own in codes.items()})
    frame[name] = frame.groupby([*keys, name]).cumcount()
    groups = frame.groupby([*keys, name], sort=False).ngroup().to_numpy()
    wide = batch.take(pa.array(np.unique(groups, return_index=True)[1]))
    joined = {}
    for own in headings:
        rows, is_own = np.full(len(wide), -1), batch.is_among(name, [own.text])
        rows[groups[is_own]] = np.flatnonzero(is_own)
        joined[str(own.figure)] = batch.take(pa.array(rows, mask=rows < 0))
    return replace(
        wide,
        columns=wide.columns | {figure: own.columns[VALUE] for figure, own in joined.items()},
        headings={figure: own.headings[VALUE] for figure, own in joined.items()},
        joined=joined,
    )
