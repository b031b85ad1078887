"""A table of figures as rows with one column for each key and each figure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.body import read_body, read_cells
from lifegap.ingest.tables.reshaping.headings import Heading, chosen, heading_of
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.reshaping.narrowing import filtered, narrowed, only, where
from lifegap.ingest.tables.reshaping.shape import Naming
from lifegap.ingest.tables.table import concatenated
from lifegap.ingest.tables.unread import unread_places, unread_warnings
from lifegap.ingest.tables.values import NO_FIGURE, plain_name
from lifegap.ingest.tables.vocabulary import sex_or_all
from lifegap.ingest.tables.words import is_word

MAX_FIGURES = 30_000_000
FLAGS = "flags"  # the column of the publisher's marks beside each row's figures
_VALUE = "value"  # that of the figures which no heading names
_FLAGGED = r"^(?P<figure>[\d.,' ]*\d)\s*(?P<flag> \(?[bdeprsu]{1,3}\)?|\*+)$"


@dataclass(frozen=True)
class Tidy:
    """`headings` are those of its figures, and `notes` say what was taken from around them."""

    batch: Batch
    headings: Mapping[str, Heading]
    rows_read: int
    notes: Sequence[str]
    warnings: tuple[str, ...]

    def record(self, format: str) -> FileRead:
        return FileRead(self.batch.source, format, self.rows_read, self.warnings)


def _repeated(texts: Sequence[str | None], times: int) -> pa.Array:
    return pa.array(texts, pa.string()).take(np.repeat(np.arange(len(texts)), times))


def _stacked(layout: Layout, labels: Batch, cells: Batch) -> Batch:
    """The columns of each sex, year or the like, one below another."""
    if len(labels) * len(layout.figures) > MAX_FIGURES:
        cause = f"it has more than the limit of {MAX_FIGURES:,} figures"
        raise InputError(layout.source, cause, "Keep only what the study needs.")
    headings = list(layout.figures.values())
    shared = set.intersection(*(set(own.facets) for own in headings))
    blocks: dict[tuple[str, ...], dict[str, int]] = {}
    for place, own in layout.figures.items():
        facets = tuple(own.facets[key] for key in sorted(shared))
        blocks.setdefault(facets, {})[own.figure or _VALUE] = place
    batch = labels.take(pa.array(np.tile(np.arange(len(labels)), len(blocks))))
    columns = {
        key: _repeated(own, len(labels)) for key, *own in zip(sorted(shared), *blocks, strict=True)
    }
    names, texts = {key: key for key in shared}, {}
    for name in dict.fromkeys(own.figure or _VALUE for own in headings):
        places = [block.get(name) for block in blocks.values()]
        held = [cells.columns[str(place)] for place in places if place is not None]
        empty = pa.nulls(len(labels), held[0].type)
        columns[name] = concatenated([cells.columns.get(str(place), empty) for place in places])
        own = [None if place is None else layout.figures[place].text for place in places]
        names[name], texts[name] = next(filter(None, own)), _repeated(own, len(labels))
    return replace(
        batch, columns=batch.columns | columns, labels=batch.labels | names, headings=texts
    )


def _statistics(
    layout: Layout, batch: Batch, others: Sequence[str]
) -> tuple[str | None, dict[int, Heading]]:
    """The column that says what each row's figure is, if one does, and what its labels say."""
    found = {}
    for name in others:
        values = batch.columns[name].drop_null().unique()[:200].to_pylist()
        said = [heading_of(own, (), layout.shape, layout.hints) for own in values]
        found[name] = {at: own for at, own in enumerate(said) if own.figure}

    def rank(name: str) -> tuple[bool, bool, int, int]:
        """Of a column of codes and one of their labels, the labels say more."""
        said = found[name].values()
        return (
            any(own.naming == Naming.STUDY for own in said),
            is_word(batch.labels[name], "statistic"),
            len({own.figure for own in said}),
            max(len(own.text) for own in said),
        )

    name = max(filter(found.get, others), key=rank, default=None)
    is_told = layout.hints.statistic or layout.titled("statistic")
    if name is None or (is_told and rank(name)[:3] == (False, False, 1)):
        return None, {}
    return name, found[name]


def _refuse_ties(layout: Layout, ties: Sequence[str]) -> None:
    for tie in ties:
        remedy = (
            "Remove or rename all but one or, for mortality, name one under columns in the study."
        )
        raise InputError(layout.source, tie, remedy)


def _spread(batch: Batch, keys: Sequence[str], name: str, headings: Sequence[Heading]) -> Batch:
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
        columns=wide.columns | {figure: own.columns[_VALUE] for figure, own in joined.items()},
        headings={figure: own.headings[_VALUE] for figure, own in joined.items()},
        joined=joined,
    )


def _without_marks(batch: Batch, figures: Sequence[str]) -> Batch:
    """The figures without their flags, and empty where a mark such as .. stands for none."""
    columns, flags = {}, [pa.nulls(len(batch), pa.string())]
    for name in figures:
        if batch.columns[name].type == pa.string():
            texts = batch.texts(name)
            parts = pc.extract_regex(texts, _FLAGGED)
            texts = pc.coalesce(pc.struct_field(parts, "figure"), texts)
            columns[name] = pc.if_else(pc.match_substring_regex(texts, NO_FIGURE), None, texts)
            flags.append(pc.utf8_trim(pc.struct_field(parts, "flag"), " ()"))
    return replace(batch, columns=batch.columns | columns | {FLAGS: pc.coalesce(*flags)})


def _with_sex(layout: Layout, batch: Batch) -> tuple[Batch, list[str]]:
    """Rows that name no sex take the study's, or else that of the table's title."""
    stated, asked = batch.texts("sex"), layout.hints.sex
    has_column = "sex" in layout.keys
    held = {sex_or_all(own) for own in stated.drop_null().unique().to_pylist()}
    if asked and held - {asked}:
        cause = f"it tells its own sexes, so the study cannot say that all its rows are {asked}"
        raise InputError(layout.source, cause, "Remove sex from the entry.")
    sex = asked or layout.titled("sex")
    if has_column or not sex or not stated.null_count:
        return batch, []
    note = f"{layout.source.name} is read as of {sex}s, as its title or name says."
    batch = replace(batch, columns=batch.columns | {"sex": stated.fill_null(sex)})
    return replace(batch, labels={"sex": "sex"} | batch.labels), [] if asked or sex == "all" else [
        note
    ]


def _lacks_statistic(layout: Layout) -> InputError:
    names = listed((quoted(own.text) for own in layout.figures.values()), 4)
    remedy = f'Say so in the study, as in statistic = "{layout.shape.figures[0]}".'
    return InputError(layout.source, f"it does not say what the figures under {names} are", remedy)


def reshaped(layout: Layout, cells: Batch | None = None) -> Tidy:
    """The rows of a table. `cells` are its own, if they have been read."""
    _refuse_ties(layout, layout.ties)
    shape, hints = layout.shape, layout.hints
    labels, cells = read_body(layout, cells or read_cells(layout))
    batch = _stacked(layout, labels, cells)
    batch, notes = _with_sex(layout, batch)
    keys = [name for name in batch.columns if name in shape.keys and name not in batch.headings]
    others = [name for name in batch.columns if name not in (*keys, *batch.headings)]
    batch = filtered(batch, hints, [*keys, *others])
    headings = {own.figure: own for own in layout.figures.values() if own.figure}
    column, said = (None, {}) if headings else _statistics(layout, batch, others)
    if column:
        said, ties = chosen(said, shape)
        _refuse_ties(layout, ties)
        headings = {str(own.figure): own for own in said.values()}
        batch = where(batch, batch.is_among(column, [own.text for own in said.values()]))
        others.remove(column)
    batch, narrowing = narrowed(batch, [*keys, *filter(None, [column])], others)
    if column:
        batch = _spread(batch, keys, column, list(said.values()))
    elif not headings:
        if not (figure := hints.statistic or layout.titled("statistic")):
            raise _lacks_statistic(layout)
        text = " ".join([*layout.titles, batch.labels[_VALUE]])
        headings = {figure: Heading(text, figure, Naming.CONTENT)}
        batch = replace(
            batch,
            columns=batch.columns | {figure: batch.columns[_VALUE]},
            headings={figure: batch.headings[_VALUE]},
        )
        if not hints.statistic:
            notes.append(f"{layout.source.name} is read as {figure}, as its title or name says.")
    asked = set(map(plain_name, hints.filter))
    unread = {
        at: batch.labels[name]
        for at, name in enumerate(others)
        if plain_name(batch.labels[name]) not in asked
    }
    warnings = unread_warnings(only(batch, [others[at] for at in unread_places(unread, keys)]))
    batch = replace(batch, columns={name: batch.columns[name] for name in (*keys, *headings)})
    return Tidy(
        _without_marks(batch, list(headings)), headings, len(labels), notes + narrowing, warnings
    )


def flag_notes(batch: Batch) -> list[str]:
    """What to say of the flags in the rows that are used."""
    flags = batch.columns[FLAGS].drop_null()
    note = (
        f"{len(flags):,} figures in {batch.source.name} bear their publisher's flags "
        f"({listed(sorted(flags.unique().to_pylist()))}), and are used as the others are."
    )
    return [note] if len(flags) else []
