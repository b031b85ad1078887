"""A published table as rows, with one column for each key and each statistic."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, LayoutError, listed, quoted
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.body import read_body, read_cells
from lifegap.ingest.tables.reshaping.headings import Heading, chosen, heading_of
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.reshaping.narrowing import filtered, narrowed, unread
from lifegap.ingest.tables.reshaping.pivots import VALUE, spread, stacked
from lifegap.ingest.tables.reshaping.shape import Naming
from lifegap.ingest.tables.values import NO_VALUE
from lifegap.ingest.tables.vocabulary import sex_or_all
from lifegap.ingest.tables.words import is_word

FLAGS = "flags"  # the column of the publisher's flags beside each row's values
_BY_TITLE = "{} is read as {}, as its title or name says."
_FLAGGED = r"^(?P<number>[\d.,' ]*\d)\s*(?P<flag> \(?[bdeprsu]{1,3}\)?|\*+)$"


@dataclass(frozen=True)
class Tidy:
    """A reshaped table, with its statistics' `headings` and `notes` of what was inferred."""

    batch: Batch
    headings: Mapping[str, Heading]
    rows_read: int
    notes: Sequence[str]
    warnings: tuple[str, ...]

    def record(self, format: str) -> FileRead:
        return FileRead(self.batch.source, format, self.rows_read, self.warnings)


def _statistics(
    layout: Layout, batch: Batch, others: Sequence[str]
) -> tuple[str | None, dict[int, Heading]]:
    """Return the column that names each row's statistic, if any, and what its labels say."""
    found = {}
    for name in others:
        values = batch.columns[name].drop_null().unique()[:200].to_pylist()
        said = [heading_of(value, (), layout.shape, layout.hints) for value in values]
        found[name] = {at: heading for at, heading in enumerate(said) if heading.statistic}

    def rank(name: str) -> tuple[bool, bool, int, int]:
        """Return a column's rank. A column of labels beats a column of their codes."""
        said = found[name].values()
        return (
            any(heading.naming == Naming.STUDY for heading in said),
            is_word(batch.column_names[name], "statistic"),
            len({heading.statistic for heading in said}),
            max(len(heading.text) for heading in said),
        )

    best = max(filter(found.get, others), key=rank, default=None)
    is_stated = layout.hints.statistic or layout.titled("statistic")
    if best is None or (is_stated and rank(best)[:3] == (False, False, 1)):
        return None, {}
    return best, found[best]


def _refuse_ties(layout: Layout, ties: Sequence[str]) -> None:
    for tie in ties:
        raise LayoutError(layout.source, tie, "Say in the study which is which.")


def _without_flags(batch: Batch, statistics: Sequence[str]) -> Batch:
    """Return the values with their flags split off, and null for a sign such as ".."."""
    columns, flags = {}, [pa.nulls(len(batch), pa.string())]
    for name in statistics:
        if batch.columns[name].type == pa.string():
            texts = batch.texts(name)
            parts = pc.extract_regex(texts, _FLAGGED)
            texts = pc.coalesce(pc.struct_field(parts, "number"), texts)
            columns[name] = pc.if_else(pc.match_substring_regex(texts, NO_VALUE), None, texts)
            flags.append(pc.utf8_trim(pc.struct_field(parts, "flag"), " ()"))
    return replace(batch, columns=batch.columns | columns | {FLAGS: pc.coalesce(*flags)})


def _with_sex(layout: Layout, batch: Batch) -> tuple[Batch, list[str]]:
    """Return the rows with a sex, from the study or the title where they name none; and notes."""
    stated, asked = batch.texts("sex"), layout.hints.sex
    has_column = "sex" in layout.keys
    held = {sex_or_all(label) for label in stated.drop_null().unique().to_pylist()}
    if asked and held - {asked}:
        problem = f"it tells its own sexes, so the study cannot say that all its rows are {asked}"
        # A second page's title may lie among the rows.
        is_in_titles = "sex" not in layout.stated_keys
        kind = LayoutError if is_in_titles else InputError
        raise kind(layout.source, problem, "Remove sex from the entry.")
    sex = asked or layout.titled("sex")
    if has_column or not sex or not stated.null_count:
        return batch, []
    columns = batch.columns | {"sex": stated.fill_null(sex)}
    column_names = batch.column_names | {"sex": "sex"}
    notes = [] if asked or sex == "all" else [_BY_TITLE.format(layout.source.name, f"of {sex}s")]
    return replace(batch, columns=columns, column_names=column_names), notes


def _as_said(layout: Layout, batch: Batch) -> tuple[Batch, dict[str, Heading], list[str]]:
    """Return the rows, headings and notes, taking the statistic from the study or the title."""
    asked = layout.hints.statistic
    if not (statistic := asked or layout.titled("statistic")):
        names = listed(
            (quoted(value_heading.text) for value_heading in layout.value_columns.values()), 4
        )
        remedy = f"Set statistic in the study to one of {listed(layout.shape.statistics)}."
        raise LayoutError(
            layout.source, f"it does not say what its figures under {names} are", remedy
        )
    heading = Heading(
        " ".join([*layout.titles, batch.column_names[VALUE]]), statistic, Naming.CONTENT
    )
    columns, headings = (
        batch.columns | {statistic: batch.columns[VALUE]},
        {statistic: batch.headings[VALUE]},
    )
    notes = [] if asked else [_BY_TITLE.format(layout.source.name, statistic)]
    return replace(batch, columns=columns, headings=headings), {statistic: heading}, notes


def _with_statistics(
    layout: Layout, batch: Batch, keys: Sequence[str], others: Sequence[str]
) -> tuple[Batch, dict[str, Heading], list[str]]:
    """Return one row per set of keys with a column per statistic, their headings, and notes."""
    headings = {
        heading.statistic: heading for heading in layout.value_columns.values() if heading.statistic
    }
    column, said = (None, {}) if headings else _statistics(layout, batch, others)
    if column:
        said, ties = chosen(said, layout.shape)
        if not said:
            raise InputError(
                layout.source,
                f"no row of {quoted(batch.column_names[column])} has a figure that is needed",
                "Download it with those too.",
            )
        _refuse_ties(layout, ties)
        headings = {str(heading.statistic): heading for heading in said.values()}
        batch = batch.where(batch.is_among(column, [heading.text for heading in said.values()]))
        batch, notes = narrowed(batch, [*keys, column], others)
        return spread(batch, keys, column, list(said.values())), headings, notes
    batch, notes = narrowed(batch, keys, others)
    if headings:
        return batch, headings, notes
    batch, headings, more = _as_said(layout, batch)
    return batch, headings, notes + more


def reshaped(layout: Layout, cells: Batch | None = None) -> Tidy:
    """Return the tidy rows of a table. Pass its `cells` if they have been read already."""
    _refuse_ties(layout, layout.ties)
    label_cells, cells = read_body(layout, cells or read_cells(layout))
    batch, notes = _with_sex(layout, stacked(layout, label_cells, cells))
    keys = [name for name in batch.columns if name in layout.shape.keys]
    others = [name for name in batch.columns if name not in (*keys, *batch.headings)]
    batch = filtered(batch, layout.hints, [*keys, *others])
    batch, headings, more = _with_statistics(layout, batch, keys, others)
    notes += more + [
        f"in {layout.source.name}, {quoted(heading.text)} is read as {statistic}."
        for statistic, heading in headings.items()
        if heading.naming == Naming.WORD and heading.rest
    ]
    warnings = unread(batch, layout.hints, keys, others)
    batch = replace(batch, columns={name: batch.columns[name] for name in (*keys, *headings)})
    return Tidy(_without_flags(batch, list(headings)), headings, len(label_cells), notes, warnings)


def flag_notes(batch: Batch) -> list[str]:
    """Return a note on the publisher's flags in the rows that are used, if they have any."""
    flags = batch.columns[FLAGS].drop_null()
    note = (
        f"{len(flags):,} figures in {batch.source.name} bear their publisher's flags "
        f"({listed(sorted(flags.unique().to_pylist()))}), and are used as the others are."
    )
    return [note] if len(flags) else []
