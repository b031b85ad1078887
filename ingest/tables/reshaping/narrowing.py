"""Which rows to keep of a table that is split by something else too, such as education."""

from collections.abc import Sequence
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.shape import Hints
from lifegap.ingest.tables.unread import kind_of, stands_for_all, unread_positions, unread_warnings
from lifegap.ingest.tables.values import looks_numeric, plain_name

_MOST_LEVELS = 2_000


def _values(batch: Batch, name: str) -> list[str]:
    return list(batch.columns[name].drop_null().unique().to_pylist())


def filtered(batch: Batch, hints: Hints, names: Sequence[str]) -> Batch:
    """Return the rows that pass the study's filter. A column that the table lacks is ignored."""
    named = {
        spelling: name
        for name in names
        for spelling in (name, plain_name(batch.column_names[name]))
    }
    for column, values in hints.filter.items():
        if not (name := named.get(plain_name(column))):
            continue
        if not (passes := batch.is_among(name, values)).any():
            held = listed(map(quoted, _values(batch, name)), 8)
            problem = f"no row has {listed(map(quoted, values))} in {quoted(column)}, which holds"
            raise InputError(batch.source, f"{problem} {held}", "Mend filter in the study.")
        batch = batch.where(passes)
    return batch


def _distinct(batch: Batch, names: Sequence[str]) -> int:
    return len(
        pa.table({name: batch.columns[name] for name in names}).group_by(names).aggregate([])
    )


def _splitting(batch: Batch, keys: Sequence[str], others: Sequence[str]) -> list[str]:
    """Return the columns that tell apart rows with equal keys, those with fewest labels first."""
    if (distinct := _distinct(batch, keys)) == len(batch):
        return []
    levels = {name: pc.count_distinct(batch.columns[name], mode="all").as_py() for name in others}
    found = [
        name
        for name in sorted(others, key=lambda name: levels[name])
        if 1 < levels[name] <= _MOST_LEVELS and _distinct(batch, [*keys, name]) >= 1.2 * distinct
    ]
    return sorted(found, key=lambda name: all(map(looks_numeric, _values(batch, name))))


def narrowed(batch: Batch, keys: Sequence[str], others: Sequence[str]) -> tuple[Batch, list[str]]:
    """Return only the totals of each further column that splits the rows, and a note of each."""
    notes = []
    while splitting := _splitting(batch, keys, others):
        totals = {
            name: [
                value
                for value in _values(batch, name)
                if stands_for_all(value, kind_of(batch.column_names[name]))
            ]
            for name in splitting
        }
        name = next((name for name in splitting if len(totals[name]) == 1), splitting[0])
        column, values = batch.column_names[name], _values(batch, name)
        if len(totals[name]) != 1:
            problem = (
                f"its rows are split by {quoted(column)} too: {listed(map(quoted, values), 6)}"
            )
            remedy = (
                f'Choose the rows in the study, as in filter = {{ "{column}" = "{values[0]}" }}.'
            )
            raise InputError(batch.source, problem, remedy)
        batch = batch.where(batch.is_among(name, totals[name]))
        notes.append(
            f"of {quoted(column)} in {batch.source.name}, only {quoted(totals[name][0])} is read."
        )
    return batch, notes


def unread(
    batch: Batch, hints: Hints, keys: Sequence[str], others: Sequence[str]
) -> tuple[str, ...]:
    """Return warnings about unread columns that matter, unless the study filters by them."""
    chosen = set(map(plain_name, hints.filter))
    names = {at: batch.column_names[name] for at, name in enumerate(others)}
    positions = [at for at in unread_positions(names, keys) if plain_name(names[at]) not in chosen]
    return unread_warnings(replace(batch, column_names={others[at]: names[at] for at in positions}))
