"""Finding a table of figures in a file, by its first rows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables.age_ranges import label_range
from lifegap.ingest.tables.container import ROWS_ABOVE_HEADER, Header
from lifegap.ingest.tables.excel import rival_sheets
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.periods import period_of
from lifegap.ingest.tables.reshaping.columns import (
    Rows,
    Top,
    figure_columns,
    key_columns,
    key_named,
)
from lifegap.ingest.tables.reshaping.headings import (
    chosen,
)
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.reshaping.shape import Hints, Shape
from lifegap.ingest.tables.sheets import Sheet, sheets_of
from lifegap.ingest.tables.table import Table, is_table
from lifegap.ingest.tables.values import is_figure, plain_name
from lifegap.ingest.tables.vocabulary import sex_from_word
from lifegap.ingest.tables.words import is_total

_MOST_HEADER_ROWS = 5
_MOST_ROWS_OF_NUMBERS = 3  # a header's years and its ages, and then the first row of figures


def _layout(source: Source, top: Top, shape: Shape, hints: Hints) -> Layout | None:
    keys = key_columns(top, shape, hints)
    headings = figure_columns(top, keys, shape, hints)
    figures, ties = chosen(headings, shape)
    taken = {*keys.values(), *headings}
    others = [place for place in range(len(top.labels)) if place not in taken]
    layout = Layout(source, shape, hints, top, keys, figures, ties, others)
    return layout if figures and layout.told.intersection(shape.anchors) else None


def _unpacked(sheet: Sheet) -> tuple[Rows, int]:
    r"""Eurostat's first column holds several, under a heading such as unit,sex,age,geo\time."""
    first = sheet.head[0][0] if sheet.head and sheet.head[0] else ""
    if "\\" not in first or sheet.separator == ",":
        return sheet.head, 1
    return [[*row[0].split(","), *row[1:]] for row in sheet.head if row], first.count(",") + 1


def _is_data(rows: Rows, at: int, shape: Shape, hints: Hints) -> bool:
    """A header may have numbers too, as "Age, 2018, 2019" has. A region may be named Land."""
    cells = list(filter(None, rows[at]))
    if len(cells) < 2:
        return False
    words = [cell for cell in cells if not (is_figure(cell) or is_total(cell))]
    is_repeated = any(rows[at][0] in row[:1] for row in rows[at + 1 : at + 2])
    if words and all(key_named(own, shape, hints) for own in words) and not is_repeated:
        return False
    return any(map(is_figure, cells)) or sum(bool(label_range(own)) for own in cells) == 1


def _header_rows(rows: Rows, first: int, shape: Shape, hints: Hints) -> list[int]:
    """The rows that may be the header of the data from row `first`, from the lowest up.

    A lone label is a title or, below the header, what the rows that follow have in common.
    """
    labels = [place for place, cell in enumerate(rows[first]) if cell and not is_figure(cell)]
    figures = [place for place, cell in enumerate(rows[first]) if is_figure(cell)]
    stub = max((place for place in labels if place < max(figures, default=place + 1)), default=0)
    found: list[int] = []
    for at in reversed(range(first)):
        filled = [place for place, cell in enumerate(rows[at]) if cell]
        is_lone = len(filled) == 1 and filled[0] <= min(stub, 2)
        if filled and not (is_lone and not key_named(rows[at][filled[0]], shape, hints)):
            found.append(at)
        elif found:
            break
    return found[:_MOST_HEADER_ROWS]


def _layouts_from(
    sheet: Sheet, rows: Rows, found: list[int], shape: Shape, hints: Hints
) -> Iterator[Layout]:
    """The layout that each height of the header gives, from one row on."""
    for at in found:
        width = max(len(row) for row in rows[at : found[0] + 1])
        padded = [[*row, *[""] * width][:width] for row in rows[at:]]
        top = Top(padded[: found[0] + 1 - at], padded[found[0] + 1 - at :])
        if layout := _layout(sheet.source, top, shape, hints):
            titles = [" ".join(filter(None, row)) for row in rows[:at] if any(row)]
            yield replace(layout, titles=titles)


def _labels(layout: Layout) -> list[str]:
    """A row may stop short of the unnamed columns past the last that is read."""
    read = max([*layout.keys.values(), *layout.figures]) + 1
    return [*layout.top.labels[:read], *layout.top.header[-1][read:]]


def _in_sheet(sheet: Sheet, shape: Shape, hints: Hints) -> Layout | None:
    """The first row of figures that has a header above it. Of headers as good, the lowest."""
    (rows, packed), run = _unpacked(sheet), 0
    for first, row in enumerate(rows):
        run = run + 1 if _is_data(rows, first, shape, hints) else 0
        if not 0 < run <= _MOST_ROWS_OF_NUMBERS:
            continue
        found = _header_rows(rows, first, shape, hints)
        layouts = [
            own for own in _layouts_from(sheet, rows, found, shape, hints) if _starts(own, row)
        ]
        if layouts and found[0] <= ROWS_ABOVE_HEADER:
            best = max(layouts, key=lambda own: own.score)
            header = Header(found[0] + 1, _labels(best)[packed - 1 :], sheet.name, sheet.separator)
            return replace(best, header=header, packed=packed)
    return None


def _starts(layout: Layout, row: Sequence[str]) -> bool:
    """Whether the data start with this row: it has labels, and the header's last row has none."""
    for upper, lower in zip(layout.top.header[-1], row, strict=False):
        if sex_from_word(upper) and sex_from_word(lower):
            return False
    above = [layout.top.header[-1][place] for place in layout.keys.values()]
    if any(is_figure(cell) or label_range(cell) or sex_from_word(cell) for cell in above):
        return False
    return not above or any(row[place] for place in layout.keys.values() if place < len(row))


def _one_each(source: SourceFile, layouts: list[Layout]) -> list[Layout]:
    """The sheets of a workbook, which must differ in their sex, their years or their figures."""
    told = []
    for own in layouts:
        headings = {(one.figure, *one.facets.values()) for one in own.figures.values()}
        sex, year = (None if key in own.told else own.titled(key) for key in ("sex", "year"))
        told.append((headings, own.statistics, sex, period_of(year or "")))
    if rivals := [own.sheet for own, one in zip(layouts, told, strict=True) if told.count(one) > 1]:
        raise rival_sheets(source, rivals)
    return layouts


def check_named(layouts: Sequence[Layout], hints: Hints) -> None:
    """Each of the study's `columns` and filters must be in one of an entry's tables at least."""
    held = {name for layout in layouts for name in layout.names}
    # Where rows name their figures, a figure's name may come in any row.
    is_long = any(not own.figure for layout in layouts for own in layout.figures.values())
    named = [
        own for name, own in hints.columns.items() if not is_long or name in layouts[0].shape.keys
    ]
    for key, names in (("columns", named), ("filter", hints.filter)):
        for name in names:
            if layouts and plain_name(name) not in held:
                labels = layouts[0].top.labels
                cause = f"there is no column {quoted(name)}; it has {listed(map(quoted, labels))}"
                remedy = f"{suggestion(name, labels)}Mend {key} in the study."
                raise InputError(layouts[0].source, cause, remedy)


def layouts_of(source: Source, shape: Shape, hints: Hints) -> list[Layout]:
    """The table in a source, or the one on each sheet of a workbook. It may have none."""
    if not is_table(source):
        return []
    sheets = sheets_of(source) if isinstance(source, SourceFile) else []
    if not (sheets and isinstance(source, SourceFile)):
        layout = _layout(source, Top([Table(source, []).labels], []), shape, hints)
        return [layout] if layout else []
    found = [layout for sheet in sheets if (layout := _in_sheet(sheet, shape, hints))]
    best = max((own.score[:2] for own in found), default=None)
    found = [own for own in found if own.score[:2] == best]
    return found[:1] if sheets[0].separator else _one_each(source, found)


def required_layouts(
    sources: Sequence[Source], shape: Shape, hints: Hints, plain: Sequence[str]
) -> list[Layout]:
    """The tables of sources that must hold some, if not otherwise then in the `plain` columns.

    Several must each be of another sex.
    """
    layouts = [layout for source in sources for layout in layouts_of(source, shape, hints)]
    if not layouts:
        table = Table(sources[0], plain)
        table.require(plain)
        table.whole()
        raise InputError(sources[0], "it has no row of figures below its header", "Fill it in.")
    check_named(layouts, hints)
    sexes = {own.titled("sex") for own in layouts if "sex" not in own.told}
    if 1 < len(layouts) != len(sexes - {None}):
        names = listed((own.sheet or own.source.name for own in layouts), 6)
        cause = f"one table is expected, or one for each sex, but there are {names}"
        raise InputError(
            sources[0], cause, "Name a single file in the study, or a sheet as in book.xlsx#Women."
        )
    return [own for own in layouts if len(layouts) == 1 or own.titled("sex") != "all"]
