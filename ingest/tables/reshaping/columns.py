"""Which columns under a header hold labels, and which hold values."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from lifegap.ingest.tables.age_ranges import is_no_age, label_range
from lifegap.ingest.tables.bmi_classes import is_bmi_class
from lifegap.ingest.tables.reshaping.headings import (
    FACETS,
    Heading,
    heading_of,
    is_label,
    naming_of,
    stacked,
)
from lifegap.ingest.tables.reshaping.shape import Hints, Naming, Shape
from lifegap.ingest.tables.values import looks_numeric
from lifegap.ingest.tables.words import WORDS, folded, is_word, kinds_in

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Top:
    """The rows of a header, and some of those below it, all of one width."""

    header: Rows
    sample: Rows

    @cached_property
    def axis(self) -> tuple[int, str] | None:
        r"""Return the position of a heading such as age\time, and the name after its backslash."""
        for position, cell in enumerate(self.header[-1]):
            left, _, right = cell.partition("\\")
            if right and (is_word(left, *FACETS, "region") or is_word(right, *FACETS, "region")):
                return position, right
        return None

    def cells(self, position: int) -> list[str]:
        """Return the headings that stand directly above a column, from the lowest up."""
        return [row[position].partition("\\")[0] for row in reversed(self.header) if row[position]]

    def spanning(self, position: int) -> list[str]:
        """Return a column's headings from the top down. An upper one spans to the next."""
        upper = [next(filter(None, row[position::-1]), "") for row in self.header[:-1]]
        return list(filter(None, [*upper, self.header[-1][position]]))

    def values(self, position: int) -> list[str]:
        return [row[position] for row in self.sample if row[position]]

    @cached_property
    def column_names(self) -> list[str]:
        positions = range(len(self.header[-1]))
        return [
            next(iter(self.cells(position)), f"column {position + 1}") for position in positions
        ]


def key_named(cell: str, shape: Shape, hints: Hints) -> tuple[str, Naming] | None:
    """Return the key that a heading names, ignoring brackets as in "Age (years)"."""
    if named := naming_of(cell, shape, hints):
        return named if named[0] in shape.keys else None
    bare = folded(re.sub(r"\(.*?\)|\s\d(\s\d)*$", "", cell))
    return next(((key, Naming.WORD) for key in shape.keys if bare in WORDS[key]), None)


def holds(key: str, values: Sequence[str], hints: Hints) -> bool:
    """Return whether most of `values` are labels of that key. The rest may be notes."""
    return 2 * sum(is_label(key, value, hints) for value in values) > len(values)


def _claims(
    top: Top, position: int, shape: Shape, hints: Hints
) -> Iterator[tuple[int, Naming, str]]:
    """Yield each key that a column may be, with whether its values disagree and how it is named."""
    cells, values = top.cells(position), top.values(position)
    for key, naming in filter(None, (key_named(cell, shape, hints) for cell in cells)):
        is_doubtful = bool(values) and naming != Naming.STUDY and not holds(key, values, hints)
        if not is_doubtful or naming < Naming.WORD or key in ("sex", "age"):
            yield is_doubtful, naming, key
    # 25-30 may be either, but a column of BMI also has a class such as <18.5 or Obese.
    key = (
        "bmi" if any(is_bmi_class(value) and not label_range(value) for value in values) else "age"
    )
    if key not in shape.keys or naming_of(top.column_names[position], shape, hints):
        return
    if holds(key, values, hints) and not all(map(is_no_age, values)):
        has_numbers = any(map(looks_numeric, values))
        if kinds_in(top.column_names[position], key) and (key in shape.anchors or not has_numbers):
            yield False, Naming.PART_OF_HEADING, key
        elif not (has_numbers and top.header[-1][position]):
            yield False, Naming.CONTENT, key


def key_columns(top: Top, shape: Shape, hints: Hints) -> dict[str, int]:
    """Return the position of each key that has a column."""
    claims = [
        (is_doubtful, naming, position, key)
        for position in range(len(top.column_names))
        for is_doubtful, naming, key in _claims(top, position, shape, hints)
    ]
    positions: dict[str, int] = {}
    for _, naming, position, key in sorted(claims):
        is_found = naming > Naming.WORD and any(taken.startswith(key) for taken in positions)
        is_named_otherwise = key in hints.columns and naming != Naming.STUDY
        if not (
            key in positions or position in positions.values() or is_found or is_named_otherwise
        ):
            positions[key] = position
    return positions


def free_keys(keys: Mapping[str, int], shape: Shape) -> list[str]:
    """Return the facets that have no column."""
    with_column = {key.split("_")[0] for key in keys}
    return [key for key in FACETS if key in shape.keys and key not in with_column]


def _along_axis(top: Top, shape: Shape, hints: Hints) -> dict[int, Heading]:
    last, name = top.axis or (0, "")
    key, _ = key_named(name, shape, hints) or (name, None)
    cells = enumerate(top.header[-1])
    return {at: Heading(cell, facets={key: cell}) for at, cell in cells if cell and at > last}


def _agreed(headings: dict[int, Heading]) -> dict[int, Heading]:
    """Return the headings without totals, such as a column of no sex beside one for each sex."""
    for key in FACETS:
        values = {at: heading.facets.get(key, "all") for at, heading in headings.items()}
        levels = set(values.values()) - {"all"}
        statistics = {headings[at].statistic for at in headings if values[at] in levels}
        headings = {
            position: heading if values[position] in levels else _without(heading, key)
            for position, heading in headings.items()
            if values[position] in levels
            or (len(levels) < 2 and heading.statistic not in statistics)
        }
    return headings


def _without(heading: Heading, key: str) -> Heading:
    return replace(
        heading, facets={facet: v for facet, v in heading.facets.items() if facet != key}
    )


def value_headings(
    top: Top, keys: Mapping[str, int], shape: Shape, hints: Hints
) -> dict[int, Heading]:
    """Return the columns that name a statistic or, failing that, a sex, a year or "Value"."""
    if top.axis and len(top.header) == 1:
        return _along_axis(top, shape, hints)
    free, headings = free_keys(keys, shape), {}
    key_names = {top.column_names[position] for position in keys.values()}
    for position, column_name in enumerate(top.column_names):
        parts = [heading_of(cell, free, shape, hints) for cell in top.spanning(position)]
        is_named = bool(top.header[-1][position]) and bool(parts[-1].statistic or parts[-1].facets)
        has_numbers = not top.sample or any(map(looks_numeric, top.values(position)))
        if parts and column_name not in key_names and (is_named or has_numbers):
            heading = stacked(parts)
            if heading.statistic or not parts[-1].rest or heading.facets:
                headings[position] = heading
    # A study that names the column "Males" as its deaths means the same of "Females".
    named = [heading for heading in headings.values() if heading.statistic]
    if len(named) == 1 and named[0].naming == Naming.STUDY and named[0].facets:
        headings = {
            position: replace(heading, statistic=named[0].statistic, naming=Naming.STUDY)
            for position, heading in headings.items()
        }
    kept = {at: heading for at, heading in headings.items() if heading.statistic or not named}
    return _agreed(kept)
