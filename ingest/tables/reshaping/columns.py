"""Which columns under a header hold labels, and which hold figures."""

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
from lifegap.ingest.tables.values import is_figure
from lifegap.ingest.tables.words import WORDS, folded, is_word, kinds_in

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Top:
    """The rows of a header, and some of those below it, all of one width."""

    header: Rows
    sample: Rows

    @cached_property
    def axis(self) -> tuple[int, str] | None:
        r"""The place of a heading such as age\time, and its name for those to its right."""
        for place, cell in enumerate(self.header[-1]):
            own, _, others = cell.partition("\\")
            if others and (is_word(own, *FACETS, "region") or is_word(others, *FACETS, "region")):
                return place, others
        return None

    def cells(self, place: int) -> list[str]:
        """A column's own headings, from the lowest up."""
        return [row[place].partition("\\")[0] for row in reversed(self.header) if row[place]]

    def spanning(self, place: int) -> list[str]:
        """Its headings from the top down. In an upper row, each holds until the next one."""
        upper = [next(filter(None, row[place::-1]), "") for row in self.header[:-1]]
        return list(filter(None, [*upper, self.header[-1][place]]))

    def values(self, place: int) -> list[str]:
        return [row[place] for row in self.sample if row[place]]

    @cached_property
    def labels(self) -> list[str]:
        places = range(len(self.header[-1]))
        return [next(iter(self.cells(place)), f"column {place + 1}") for place in places]


def key_named(cell: str, shape: Shape, hints: Hints) -> tuple[str, Naming] | None:
    """The key that a heading names. What it has in brackets, as in "Age (years)", is no matter."""
    if named := naming_of(cell, shape, hints):
        return named if named[0] in shape.keys else None
    bare = folded(re.sub(r"\(.*?\)|\s\d(\s\d)*$", "", cell))
    return next(((key, Naming.WORD) for key in shape.keys if bare in WORDS[key]), None)


def holds(key: str, values: Sequence[str], hints: Hints) -> bool:
    """Whether most of `values` are labels of that key. There may be notes among them."""
    return 2 * sum(is_label(key, own, hints) for own in values) > len(values)


def _claims(top: Top, place: int, shape: Shape, hints: Hints) -> Iterator[tuple[int, Naming, str]]:
    """Each key that a column may be: whether its values speak against it, and how it is named."""
    cells, values = top.cells(place), top.values(place)
    for key, naming in filter(None, (key_named(cell, shape, hints) for cell in cells)):
        is_doubtful = bool(values) and naming != Naming.STUDY and not holds(key, values, hints)
        if not is_doubtful or naming < Naming.WORD or key in ("sex", "age"):
            yield is_doubtful, naming, key
    # 25-30 may be either, but a column of BMI also has a class such as <18.5 or Obese.
    key = "bmi" if any(is_bmi_class(own) and not label_range(own) for own in values) else "age"
    if key not in shape.keys or naming_of(top.labels[place], shape, hints):
        return
    if holds(key, values, hints) and not all(map(is_no_age, values)):
        has_numbers = any(map(is_figure, values))
        if kinds_in(top.labels[place], key) and (key in shape.anchors or not has_numbers):
            yield False, Naming.PART_OF_HEADING, key
        elif not (has_numbers and top.header[-1][place]):
            yield False, Naming.CONTENT, key


def key_columns(top: Top, shape: Shape, hints: Hints) -> dict[str, int]:
    """The place of each key that has a column."""
    claims = [
        (is_doubtful, naming, place, key)
        for place in range(len(top.labels))
        for is_doubtful, naming, key in _claims(top, place, shape, hints)
    ]
    places: dict[str, int] = {}
    for _, naming, place, key in sorted(claims):
        is_told = naming > Naming.WORD and any(own.startswith(key) for own in places)
        is_named_otherwise = key in hints.columns and naming != Naming.STUDY
        if not (key in places or place in places.values() or is_told or is_named_otherwise):
            places[key] = place
    return places


def free_keys(keys: Mapping[str, int], shape: Shape) -> list[str]:
    """The facets that no column tells."""
    told = {key.split("_")[0] for key in keys}
    return [key for key in FACETS if key in shape.keys and key not in told]


def _along_axis(top: Top, shape: Shape, hints: Hints) -> dict[int, Heading]:
    last, name = top.axis or (0, "")
    key, _ = key_named(name, shape, hints) or (name, None)
    cells = enumerate(top.header[-1])
    return {at: Heading(own, facets={key: own}) for at, own in cells if own and at > last}


def _agreed(headings: dict[int, Heading]) -> dict[int, Heading]:
    """Beside a column for each sex, one for none is a total. So it is with the other facets."""
    for key in FACETS:
        values = {place: own.facets.get(key, "all") for place, own in headings.items()}
        told = set(values.values()) - {"all"}
        figures = {own.figure for place, own in headings.items() if values[place] in told}
        headings = {
            place: own if values[place] in told else _without(own, key)
            for place, own in headings.items()
            if values[place] in told or (len(told) < 2 and own.figure not in figures)
        }
    return headings


def _without(heading: Heading, key: str) -> Heading:
    return replace(heading, facets={own: v for own, v in heading.facets.items() if own != key})


def figure_columns(
    top: Top, keys: Mapping[str, int], shape: Shape, hints: Hints
) -> dict[int, Heading]:
    """The columns that name a figure or, if none does, those of a sex, a year or a "Value"."""
    if top.axis and len(top.header) == 1:
        return _along_axis(top, shape, hints)
    free, headings = free_keys(keys, shape), {}
    labels = {top.labels[place] for place in keys.values()}
    for place, label in enumerate(top.labels):
        parts = [heading_of(cell, free, shape, hints) for cell in top.spanning(place)]
        is_named = bool(top.header[-1][place]) and bool(parts[-1].figure or parts[-1].facets)
        has_figures = not top.sample or any(map(is_figure, top.values(place)))
        if parts and label not in labels and (is_named or has_figures):
            own = stacked(parts)
            if own.figure or not parts[-1].rest or own.facets:
                headings[place] = own
    # A study that names the column "Males" as its deaths means the same of "Females".
    named = [own for own in headings.values() if own.figure]
    if len(named) == 1 and named[0].naming == Naming.STUDY and named[0].facets:
        headings = {
            place: replace(own, figure=named[0].figure, naming=Naming.STUDY)
            for place, own in headings.items()
        }
    return _agreed({place: own for place, own in headings.items() if own.figure or not named})
