"""A table of figures as rows with one column for each key and each figure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.body import read_body, read_cells
from lifegap.ingest.tables.reshaping.headings import Heading, chosen, heading_of
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.reshaping.narrowing import filtered, narrowed, unread
from lifegap.ingest.tables.reshaping.pivots import VALUE, spread, stacked
from lifegap.ingest.tables.reshaping.shape import Naming
from lifegap.ingest.tables.values import NO_FIGURE
from lifegap.ingest.tables.vocabulary import sex_or_all
from lifegap.ingest.tables.words import is_word

FLAGS = "flags"  # the column of the publisher's marks beside each row's figures
_BY_TITLE = "{} is read as {}, as its title or name says."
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

    best = max(filter(found.get, others), key=rank, default=None)
    is_told = layout.hints.statistic or layout.titled("statistic")
    if best is None or (is_told and rank(best)[:3] == (False, False, 1)):
        return None, {}
    return best, found[best]


def _refuse_ties(layout: Layout, ties: Sequence[str]) -> None:
    for tie in ties:
        remedy = (
            "Remove or rename all but one or, for mortality, name one under columns in the study."
        )
        raise InputError(layout.source, tie, remedy)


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
    columns, labels = batch.columns | {"sex": stated.fill_null(sex)}, batch.labels | {"sex": "sex"}
    notes = [] if asked or sex == "all" else [_BY_TITLE.format(layout.source.name, f"of {sex}s")]
    return replace(batch, columns=columns, labels=labels), notes


def _as_said(layout: Layout, batch: Batch) -> tuple[Batch, dict[str, Heading], list[str]]:
    """Figures that nothing in the table names are what the study says, or else its title."""
    asked = layout.hints.statistic
    if not (figure := asked or layout.titled("statistic")):
        names = listed((quoted(own.text) for own in layout.figures.values()), 4)
        remedy = f'Say so in the study, as in statistic = "{layout.shape.figures[0]}".'
        raise InputError(
            layout.source, f"it does not say what its figures under {names} are", remedy
        )
    heading = Heading(" ".join([*layout.titles, batch.labels[VALUE]]), figure, Naming.CONTENT)
    columns, headings = (
        batch.columns | {figure: batch.columns[VALUE]},
        {figure: batch.headings[VALUE]},
    )
    notes = [] if asked else [_BY_TITLE.format(layout.source.name, figure)]
    return replace(batch, columns=columns, headings=headings), {figure: heading}, notes


def _with_figures(
    layout: Layout, batch: Batch, keys: Sequence[str], others: Sequence[str]
) -> tuple[Batch, dict[str, Heading], list[str]]:
    """A row for each set of keys, with a column for each figure; their headings; and notes."""
    headings = {own.figure: own for own in layout.figures.values() if own.figure}
    column, said = (None, {}) if headings else _statistics(layout, batch, others)
    if column:
        said, ties = chosen(said, layout.shape)
        if not said:
            raise InputError(
                layout.source,
                f"no row of {quoted(batch.labels[column])} has a figure that is needed",
                "Download it with those too.",
            )
        _refuse_ties(layout, ties)
        headings = {str(own.figure): own for own in said.values()}
        batch = batch.where(batch.is_among(column, [own.text for own in said.values()]))
        batch, notes = narrowed(batch, [*keys, column], others)
        return spread(batch, keys, column, list(said.values())), headings, notes
    batch, notes = narrowed(batch, keys, others)
    if headings:
        return batch, headings, notes
    batch, headings, more = _as_said(layout, batch)
    return batch, headings, notes + more


def reshaped(layout: Layout, cells: Batch | None = None) -> Tidy:
    """The rows of a table. `cells` are its own, if they have been read."""
    _refuse_ties(layout, layout.ties)
    labels, cells = read_body(layout, cells or read_cells(layout))
    batch, notes = _with_sex(layout, stacked(layout, labels, cells))
    keys = [name for name in batch.columns if name in layout.shape.keys]
    others = [name for name in batch.columns if name not in (*keys, *batch.headings)]
    batch = filtered(batch, layout.hints, [*keys, *others])
    batch, headings, more = _with_figures(layout, batch, keys, others)
    notes += more + [
        f"in {layout.source.name}, {quoted(own.text)} is read as {figure}."
        for figure, own in headings.items()
        if own.naming == Naming.WORD and own.rest
    ]
    warnings = unread(batch, layout.hints, keys, others)
    batch = replace(batch, columns={name: batch.columns[name] for name in (*keys, *headings)})
    return Tidy(_without_marks(batch, list(headings)), headings, len(labels), notes, warnings)


def flag_notes(batch: Batch) -> list[str]:
    """What to say of the flags in the rows that are used."""
    flags = batch.columns[FLAGS].drop_null()
    note = (
        f"{len(flags):,} figures in {batch.source.name} bear their publisher's flags "
        f"({listed(sorted(flags.unique().to_pylist()))}), and are used as the others are."
    )
    return [note] if len(flags) else []
