"""Drafting a table's range, header and translations, with a ? for what cannot be told."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from lifegap.ingest.files.description import SKIPPED, Cells, Description
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.periods import period_of
from lifegap.ingest.tables.reshaping.columns import Top, free_keys, holds, key_columns
from lifegap.ingest.tables.reshaping.finding import layouts_of
from lifegap.ingest.tables.reshaping.headings import (
    Heading,
    heading_of,
    is_label,
    naming_of,
    per_how_many,
    sex_in,
    statistic_in,
)
from lifegap.ingest.tables.reshaping.shape import Hints, Naming, Shape
from lifegap.ingest.tables.values import looks_numeric
from lifegap.ingest.tables.words import is_word, kinds_in
from lifegap.load.describing.blocks import Block, blocks_of, grid_of

UNKNOWN = "?"
_MOST_NAMED_COLUMNS = 24  # a wider table keeps its own headings
_MOST_WORDS = 8

Keys = dict[str, object]


@dataclass(frozen=True)
class Draft:
    """The keys of one entry, or of one for each half. `roles` are those of `block`'s columns."""

    shape: Shape
    block: Block
    roles: Sequence[str]
    entries: Sequence[Keys]
    is_in_halves: bool


def _is_numeric(values: Sequence[str]) -> bool:
    return 2 * sum(map(looks_numeric, values)) > len([cell for cell in values if cell != "-"])


class _Columns:
    """What a block's headings and values tell of each of its columns."""

    def __init__(self, block: Block, shape: Shape, hints: Hints) -> None:
        self.table, self.shape, self.hints = block.table, shape, hints
        self.positions = range(block.right - block.left)
        self.keys = self._keys(Top(self.table.header, self.table.sample[:200]))
        others = [at for at in self.positions if at not in self.keys.values()]
        self.figures = {
            at: self._heading(at) for at in others if _is_numeric(self.table.values(at))
        }
        self.labels = [at for at in others if at not in self.figures and self.table.values(at)]
        cells = {cell for at in self.labels for cell in self.table.values(at)}
        self.namings = {one.statistic: one.naming for one in self.figures.values() if one.statistic}
        self.has_statistic = bool(
            shape.pick(self.namings)
            or hints.statistic
            or any(statistic_in(text, shape) for text in (block.titles, *sorted(cells)[:200]))
        )
        in_headings = any("sex" in heading.facets for heading in self.figures.values())
        self.has_sex = "sex" in self.keys or in_headings or bool(sex_in(block.titles))

    def _keys(self, table: Top) -> dict[str, int]:
        keys = key_columns(table, self.shape, self.hints)
        for key in ("year", "sex", "age"):
            fitting = (
                at
                for at in self.positions[:4]
                if at not in keys.values() and holds(key, table.values(at), self.hints)
            )
            is_free = key in free_keys(keys, self.shape)
            is_in_headings = key == "age" and holds(key, table.header[-1], self.hints)
            if is_free and not is_in_headings and (at := next(fitting, None)) is not None:
                keys[key] = at
        return keys

    def _heading(self, position: int) -> Heading:
        """Return a column's lowest statistic, with the facets of all the headings above it."""
        own, free = self.table.cells(position), free_keys(self.keys, self.shape)
        texts = [*own, " ".join(reversed(own)), *reversed(self.table.spanning(position))]
        said = [heading_of(text, free, self.shape, self.hints) for text in texts]
        # An upper heading names the statistic only if the headings below it are facets, as when
        # Deaths stands above Men and Women.
        sources = said if said[0].facets and not said[0].rest else said[: len(own) + 1]
        named = next((heading for heading in sources if heading.statistic), Heading(""))
        facets = {key: value for one in reversed(said) for key, value in one.facets.items()}
        return replace(named, facets=facets)

    def _of_figures(self, heading: Heading) -> str:
        facets = ["total" if value == "all" else value for value in heading.facets.values()]
        if not (picked := self.shape.pick(self.namings)):
            return " ".join([*facets, "value" if self.has_statistic else UNKNOWN])
        statistic = heading.statistic or ""
        if statistic not in picked or heading.naming > self.namings[statistic]:
            return SKIPPED
        is_percent = statistic == "share" and heading.naming > Naming.ALIAS
        name = heading.text if heading.naming == Naming.STUDY else statistic
        return " ".join(
            [*facets, "%" if is_percent else name, *["thousands"] * _in_thousands(heading)]
        )

    def is_unexplained(self, position: int) -> bool:
        """Return whether a column of a few words may hold the sexes or statistics that we lack."""
        is_lacking = not (self.has_statistic and self.has_sex)
        return is_lacking and 1 < len(set(self.table.values(position))) <= _MOST_WORDS

    def roles(self) -> list[str]:
        roles = dict.fromkeys(self.positions, SKIPPED)
        roles |= {at: self._of_figures(heading) for at, heading in self.figures.items()}
        for at in self.labels:
            roles[at] = UNKNOWN if self.is_unexplained(at) else self.table.column_names[at]
        for key, at in self.keys.items():  # the study's `columns` still find their headings
            roles[at] = self.hints.columns.get(key, key)
        return list(roles.values())

    def unknown_words(self, with_headings: bool) -> list[str]:
        words = [
            cell
            for key, at in self.keys.items()
            for cell in self.table.values(at)
            if not (is_label(key, cell, self.hints) or is_word(cell, "total", "unknown"))
        ]
        for at in filter(self.is_unexplained, self.labels):
            words += self.table.values(at)
        if with_headings and not (self.has_statistic and self.has_sex):
            headings = [cell for row in self.table.header for cell in row if cell]
            words += [
                cell
                for cell in headings
                if not (period_of(cell) or is_label("age", cell, self.hints))
                and not (naming_of(cell, self.shape, self.hints) or is_word(cell, *self.shape.keys))
            ]
        return list(dict.fromkeys(words))[: 2 * _MOST_WORDS]

    def rate_per(self) -> int | None:
        rates = [at for at, one in self.figures.items() if str(one.statistic).startswith("death_")]
        found = (per_how_many(" ".join(self.table.spanning(at))) for at in rates)
        return next(filter(None, found), None)


def _in_thousands(heading: Heading) -> bool:
    return bool(kinds_in(heading.text, "thousands"))


def _first_age(block: Block, columns: _Columns) -> str | None:
    return block.table.sample[0][columns.keys["age"]] if "age" in columns.keys else None


def _split_where_ages_restart(block: Block, columns: _Columns) -> list[Block]:
    """Return a block's upper and lower half, if its ages run twice and nothing says why."""
    if not (first := _first_age(block, columns)) or columns.labels or len(columns.keys) > 1:
        return [block]
    position, rows = block.left + columns.keys["age"], block.grid.rows
    again = [at for at in range(block.top + 1, block.bottom) if rows[at][position] == first]
    if len(again) != 1:
        return [block]
    return [replace(block, bottom=again[0]), replace(block, start=again[0], top=again[0])]


def _with_twins_asked(roles: list[str], has_sex: bool) -> tuple[list[str], bool]:
    """Return the roles with a ? on each repeated one, and whether they form two halves.

    If the table names no sex and each repeated role occurs twice, the halves may be the two sexes.
    """
    counts = Counter(role for role in roles if UNKNOWN not in role and role != SKIPPED)
    twins = {role for role, count in counts.items() if count > 1}
    is_in_halves = not has_sex and {counts[role] for role in twins} == {2}
    asked = [f"{UNKNOWN} {role}" if is_in_halves else UNKNOWN for role in roles]
    return [
        new if role in twins else role for role, new in zip(roles, asked, strict=True)
    ], is_in_halves


def _path(path: str, blocks: Sequence[Block], with_headings: bool, is_whole: bool) -> str:
    sheet = blocks[0].grid.sheet
    ranges = ",".join(block.address(with_headings, is_open=is_whole) for block in blocks)
    return f"{path}#{sheet}!{ranges}" if sheet else f"{path}#{ranges}"


def _keys_of(block: Block, columns: _Columns, roles: list[str], given: Description) -> Keys:
    """Return the keys `header`, `rate_per` and `translate`, where the study lacks them."""
    keys: Keys = {}
    if not given.header and len(roles) <= _MOST_NAMED_COLUMNS:
        keys["header"] = roles
        if (per := columns.rate_per()) and not getattr(columns.hints, "rate_per", None):
            keys["rate_per"] = per
    words = columns.unknown_words(with_headings=not (given.header or keys))
    if words and not block.may_be_people:
        keys["translate"] = dict(given.translate) | dict.fromkeys(words, UNKNOWN)
    return keys


def _are_halves(blocks: Sequence[Block], columns: _Columns) -> bool:
    """Return whether two blocks are of the same ages and years, and so may be of the two sexes."""
    starts = {(_first_age(block, columns), period_of(block.titles)) for block in blocks}
    return len(blocks) == 2 and len(starts) == 1


def draft_of(source: Source, path: str, shape: Shape, hints: Hints) -> Draft | None:
    """Return the keys that the source at `path` still needs, or None if it has no figures."""
    grid, given = grid_of(source), source.description
    cells = given.cells[0] if given.cells else Cells()
    if not (blocks := blocks_of(grid, cells)):
        return None
    blocks = [one for one in blocks if sex_in(one.titles) != "all"] or blocks
    columns = _Columns(first := blocks[0], shape, hints)
    is_sexless = not (columns.has_sex or hints.sex or "relative_risk" in shape.statistics)
    if is_sexless and len(blocks) == 1 and grid.has_cells:
        blocks = _split_where_ages_restart(first, columns)
    roles, is_in_halves = _with_twins_asked(columns.roles(), not is_sexless)
    if given.header:
        padded = [*given.header, *[SKIPPED] * first.right]
        roles, is_in_halves = padded[first.left - cells.left : first.right - cells.left], False
    keys = _keys_of(first, columns, roles, given)
    with_headings = not (given.header or "header" in keys)
    if is_sexless and _are_halves(blocks, columns):
        halves = [_path(path, [block], with_headings, False) for block in blocks]
        entries = [{"path": half, "sex": UNKNOWN, **keys} for half in halves]
        return Draft(shape, first, roles, entries, True)
    if is_sexless and not given.header and UNKNOWN not in str(keys.get("header", keys)):
        keys["sex"] = UNKNOWN
    asked = {key: keys[key] for key in ("sex", "translate") if key in keys}
    is_plain = len(blocks) == 1 and all(roles[at] != UNKNOWN for at in columns.labels)
    layouts = layouts_of(source, shape, hints) if asked and is_plain else []
    if any(layout.statistics and not layout.ties for layout in layouts):
        return Draft(shape, first, roles, [asked], False)  # its headings need no help
    if grid.has_cells and (len(blocks) > 1 or first.left > cells.left or not grid.is_only_sheet):
        is_whole = len(blocks) == 1 and not given.cells
        keys = {"path": _path(path, blocks, with_headings, is_whole)} | keys
    return Draft(shape, first, roles, [keys] if keys else [], is_in_halves)
