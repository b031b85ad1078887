"""Finding a published table in a file, by its first rows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lifegap.ingest.errors import InputError, LayoutError, listed, quoted, suggestion
from lifegap.ingest.files.description import SKIPPED
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables.age_ranges import label_range
from lifegap.ingest.tables.container import ROWS_ABOVE_HEADER, Header
from lifegap.ingest.tables.excel import rival_sheets
from lifegap.ingest.tables.frames import Frame, Source
from lifegap.ingest.tables.periods import period_of
from lifegap.ingest.tables.reshaping.columns import (
    Rows,
    Top,
    key_columns,
    key_named,
    value_headings,
)
from lifegap.ingest.tables.reshaping.headings import (
    FACETS,
    chosen,
    heading_of,
)
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.reshaping.shape import Hints, Naming, Shape
from lifegap.ingest.tables.sheets import Sheet, sheets_of
from lifegap.ingest.tables.table import Table, is_table
from lifegap.ingest.tables.values import looks_numeric, plain_name
from lifegap.ingest.tables.vocabulary import sex_from_word
from lifegap.ingest.tables.words import is_total

_MOST_HEADER_ROWS = 5
_MOST_ROWS_OF_NUMBERS = 3  # a header's years and its ages, and then the first row of data


def _layout(source: Source, top: Top, shape: Shape, hints: Hints) -> Layout | None:
    keys = key_columns(top, shape, hints)
    headings = value_headings(top, keys, shape, hints)
    if source.description.header or isinstance(source, Frame):  # "male deaths" is a plain name
        headings = {
            at: replace(heading, naming=min(heading.naming, Naming.PLAIN_NAME))
            if heading.statistic in heading.text.split()
            else heading
            for at, heading in headings.items()
        }
    value_columns, ties = chosen(headings, shape)
    taken = {*keys.values(), *headings}
    others = [position for position in range(len(top.column_names)) if position not in taken]
    layout = Layout(source, shape, hints, top, keys, value_columns, ties, others)
    return layout if value_columns and layout.stated_keys.intersection(shape.anchors) else None


def _unpacked(sheet: Sheet) -> tuple[Rows, int]:
    r"""Return the first rows with Eurostat's first column split, and how many columns it held.

    That column packs several keys, under a heading such as unit,sex,age,geo\time.
    """
    first = sheet.head[0][0] if sheet.head and sheet.head[0] else ""
    if "\\" not in first or sheet.separator == ",":
        return sheet.head, 1
    return [[*row[0].split(","), *row[1:]] for row in sheet.head if row], first.count(",") + 1


def _is_data(rows: Rows, at: int, shape: Shape, hints: Hints) -> bool:
    """Return whether a row holds data.

    Numbers do not prove it, since a header may be "Age, 2018, 2019". Nor does a key's name disprove
    it, since a region may be named Land.
    """
    cells = list(filter(None, rows[at]))
    if len(cells) < 2:
        return False
    words = [cell for cell in cells if not (looks_numeric(cell) or is_total(cell))]
    is_repeated = any(rows[at][0] in row[:1] for row in rows[at + 1 : at + 2])
    if words and all(key_named(text, shape, hints) for text in words) and not is_repeated:
        return False
    return any(map(looks_numeric, cells)) or sum(bool(label_range(text)) for text in cells) == 1


def _header_rows(rows: Rows, first: int, shape: Shape, hints: Hints) -> list[int]:
    """Return the rows that may head the data that start at row `first`, from the lowest up.

    A label that is alone in its row is skipped. Above the header it is a title, and below the
    header it is a section's label, such as "Females".
    """
    with_label = [at for at, cell in enumerate(rows[first]) if cell and not looks_numeric(cell)]
    with_number = [at for at, cell in enumerate(rows[first]) if looks_numeric(cell)]
    stub = max((at for at in with_label if at < max(with_number, default=at + 1)), default=0)
    found: list[int] = []
    for at in reversed(range(first)):
        filled = [position for position, cell in enumerate(rows[at]) if cell]
        is_lone = len(filled) == 1 and filled[0] <= min(stub, 2)
        if filled and not (is_lone and not key_named(rows[at][filled[0]], shape, hints)):
            found.append(at)
        elif found:
            break
    return found[:_MOST_HEADER_ROWS]


def _layouts_from(
    sheet: Sheet, rows: Rows, found: list[int], shape: Shape, hints: Hints
) -> Iterator[Layout]:
    """Yield the layout that each height of the header gives, starting with a single row."""
    for at in found:
        width = max(len(row) for row in rows[at : found[0] + 1])
        padded = [[*row, *[""] * width][:width] for row in rows[at:]]
        top = Top(padded[: found[0] + 1 - at], padded[found[0] + 1 - at :])
        if layout := _layout(sheet.source, top, shape, hints):
            titles = [" ".join(filter(None, row)) for row in rows[:at] if any(row)]
            yield replace(layout, titles=[*sheet.titles, *titles], captions=sheet.captions)


def _column_names(layout: Layout) -> list[str]:
    """Return the column names. Unnamed columns at the end stay blank, so a row may omit them."""
    read = max([*layout.keys.values(), *layout.value_columns]) + 1
    return [*layout.top.column_names[:read], *layout.top.header[-1][read:]]


def _in_sheet(sheet: Sheet, shape: Shape, hints: Hints) -> Layout | None:
    """Return the layout of the first data that have a header, preferring a shorter header."""
    if names := [name for name in sheet.source.description.header if name != SKIPPED]:
        declared = _layouts_from(sheet, [names, *sheet.head[1:]], [0], shape, hints)
        return next((replace(one, header=Header(1, names, sheet.name)) for one in declared), None)
    (rows, packed), run = _unpacked(sheet), 0
    for first, row in enumerate(rows):
        run = run + 1 if _is_data(rows, first, shape, hints) else 0
        if not 0 < run <= _MOST_ROWS_OF_NUMBERS:
            continue
        found = _header_rows(rows, first, shape, hints)
        layouts = [
            layout
            for layout in _layouts_from(sheet, rows, found, shape, hints)
            if _starts(layout, row)
        ]
        if layouts and found[0] <= ROWS_ABOVE_HEADER:
            best = max(layouts, key=lambda layout: layout.score)
            header = Header(
                found[0] + 1, _column_names(best)[packed - 1 :], sheet.name, sheet.separator
            )
            return replace(best, header=header, packed=packed)
    return None


def _starts(layout: Layout, row: Sequence[str]) -> bool:
    """Return whether the data start with this row: it has labels, and the row above has none."""
    for upper, lower in zip(layout.top.header[-1], row, strict=False):
        if sex_from_word(upper) and sex_from_word(lower):
            return False
    headings = list(filter(None, layout.top.header[-1]))
    figures = [c for c in headings if looks_numeric(c) and not (label_range(c) or period_of(c))]
    ages = {one.facets["age"] for one in layout.value_columns.values() if "age" in one.facets}
    if 2 * len(figures) > len(headings) or (len(ages) < 3 and any(map(str.isdigit, ages))):
        return False  # the row above is one of data, such as "Kobiety, 0, 0.003"
    above = [layout.top.header[-1][position] for position in layout.keys.values()]
    if any(looks_numeric(cell) or label_range(cell) or sex_from_word(cell) for cell in above):
        return False
    return not above or any(
        row[position] for position in layout.keys.values() if position < len(row)
    )


def _one_each(source: SourceFile, layouts: list[Layout]) -> list[Layout]:
    """Return a workbook's layouts, or refuse two sheets of the same sex, years and statistics."""
    contents = []
    for layout in layouts:
        headings = {(one.statistic, *one.facets.values()) for one in layout.value_columns.values()}
        sex, year = (
            None if key in layout.stated_keys else layout.titled(key) for key in ("sex", "year")
        )
        contents.append((headings, layout.statistics, sex, period_of(year or "")))
    if rivals := [
        layout.sheet
        for layout, one in zip(layouts, contents, strict=True)
        if contents.count(one) > 1
    ]:
        raise rival_sheets(source, rivals)
    return layouts


def _check_header(layout: Layout) -> None:
    """Refuse a column of numbers to which the study's header gives a name that means nothing."""
    known = [*layout.shape.keys, *layout.shape.statistics]
    for position, name in enumerate(layout.top.column_names):
        values, heading = (
            layout.top.values(position),
            heading_of(name, FACETS, layout.shape, layout.hints),
        )
        is_known = heading.statistic or not heading.rest or position in layout.keys.values()
        if (
            values
            and all(map(looks_numeric, values))
            and not (is_known or name in layout.hints.filter)
        ):
            remedy = f'{suggestion(name, known)}Use "-" to skip it, or one of {listed(known)}.'
            raise InputError(layout.source, f"{quoted(name)} in header is not known", remedy)


def check_named(layouts: Sequence[Layout], hints: Hints) -> None:
    """Refuse a name in the study's `columns` or `filter` that none of an entry's tables has."""
    for layout in layouts:
        if layout.source.description.header:
            _check_header(layout)
    held = {name for layout in layouts for name in layout.names}
    # In a long table a statistic is named in a cell, which may lie below the rows that were seen.
    is_long = any(
        not heading.statistic for layout in layouts for heading in layout.value_columns.values()
    )
    named = [
        column
        for name, column in hints.columns.items()
        if not is_long or name in layouts[0].shape.keys
    ]
    for key, names in (("columns", named), ("filter", hints.filter)):
        for name in names:
            if layouts and plain_name(name) not in held:
                column_names = layouts[0].top.column_names
                problem = (
                    f"there is no column {quoted(name)}; it has {listed(map(quoted, column_names))}"
                )
                remedy = f"{suggestion(name, column_names)}Mend {key} in the study."
                raise InputError(layouts[0].source, problem, remedy)


def layouts_of(source: Source, shape: Shape, hints: Hints) -> list[Layout]:
    """Return the layout of the table in a source, or of that on each sheet, if there is any."""
    if not is_table(source):
        return []
    sheets = sheets_of(source) if isinstance(source, SourceFile) else []
    if not (sheets and isinstance(source, SourceFile)):
        layout = _layout(source, Top([Table(source, []).column_names], []), shape, hints)
        return [layout] if layout else []
    found = [layout for sheet in sheets if (layout := _in_sheet(sheet, shape, hints))]
    for sheet in sheets if not found else ():
        rows = [row for row in sheet.head if any(row)]
        if (
            len(rows) == 1
            and (bare := _layout(source, Top(rows, []), shape, hints))
            and bare.statistics
        ):
            raise InputError(source, "it has a header but no rows", "Export the table again.")
    best = max((candidate.score[:2] for candidate in found), default=None)
    found = [candidate for candidate in found if candidate.score[:2] == best]
    return found[:1] if sheets[0].separator else _one_each(source, found)


def required_layouts(
    sources: Sequence[Source], shape: Shape, hints: Hints, plain: Sequence[str]
) -> list[Layout]:
    """Return the layouts of the tables in `sources`: a single table, or one for each sex.

    If there is none, the error names the first of the `plain` columns that is lacking.
    """
    layouts = [layout for source in sources for layout in layouts_of(source, shape, hints)]
    if not layouts:
        table = Table(sources[0], plain)
        table.require(plain)
        table.whole()
        raise LayoutError(sources[0], "it has no row of figures below its header", "Fill it in.")
    check_named(layouts, hints)
    sexes = {layout.titled("sex") for layout in layouts if "sex" not in layout.stated_keys}
    if 1 < len(layouts) != len(sexes - {None}):
        names = listed((layout.sheet or layout.source.name for layout in layouts), 6)
        problem = f"one table is expected, or one for each sex, but there are {names}"
        raise InputError(
            sources[0],
            problem,
            "Name a single file in the study, or a sheet as in book.xlsx#Women.",
        )
    return [layout for layout in layouts if len(layouts) == 1 or layout.titled("sex") != "all"]
