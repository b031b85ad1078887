"""Where the parts of a table of figures stand, and what the text around it says."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lifegap.ingest.tables.container import Header
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.periods import period_of
from lifegap.ingest.tables.reshaping.columns import (
    Top,
)
from lifegap.ingest.tables.reshaping.headings import (
    Heading,
    figure_in,
    heading_of,
    sex_in,
)
from lifegap.ingest.tables.reshaping.shape import Hints, Shape
from lifegap.ingest.tables.values import plain_name
from lifegap.ingest.tables.words import folded

SECTION = "section"  # the column that holds what the last row with a lone label said


@dataclass(frozen=True)
class Layout:
    """Where a table's keys and figures stand, and what the text above it says."""

    source: Source
    shape: Shape
    hints: Hints
    top: Top
    keys: Mapping[str, int]
    figures: Mapping[int, Heading]
    ties: Sequence[str]  # between columns that could each be one figure
    others: Sequence[int]  # the places of the columns that are neither
    header: Header | None = None  # in a sheet or a text
    titles: Sequence[str] = ()
    packed: int = 1  # how many columns the first one holds, with commas between them

    @property
    def sheet(self) -> str | None:
        return self.header.sheet if self.header else None

    @property
    def names(self) -> set[str]:
        """What its first rows have for a study's `columns` and `filter` to name."""
        rows = [self.top.labels, self.keys, [SECTION], *self.top.header, *self.top.sample]
        cells = [cell for row in rows for cell in row]
        return {plain_name(part) for cell in cells for part in cell.split("\\")}

    @property
    def told(self) -> set[str]:
        """The keys that its columns or their headings tell."""
        return {*self.keys, *(key for own in self.figures.values() for key in own.facets)}

    def titled(self, key: str) -> str | None:
        """The sex, the year or the statistic that its sheet's name, titles or file's name tell."""
        sheet, name = self.sheet or "", self.source.name.partition(".")[0]
        if key == "statistic":
            texts = [" ".join(self.titles), sheet, name]
            return next(filter(None, (figure_in(text, self.shape) for text in texts)), None)
        if key == "year":
            return next(filter(period_of, (sheet, " ; ".join(self.titles))), None)
        words = [folded(text).split() for text in (*self.titles, sheet, name)]
        sexes = {sex_in(" ".join(word for word in own if len(word) > 1)) for own in words} - {None}
        sexes = sexes - {"all"} or sexes
        return sexes.pop() if len(sexes) == 1 else None

    @property
    def statistics(self) -> set[str]:
        """The figures that it is seen to hold. If its rows name them, later ones may name more."""
        if named := {own.figure for own in self.figures.values() if own.figure}:
            return named
        cells = {cell for place in self.others for cell in self.top.values(place)}
        in_rows = [heading_of(cell, (), self.shape, self.hints).figure for cell in cells]
        return set(filter(None, [*in_rows, self.hints.statistic or self.titled("statistic")]))

    @property
    def score(self) -> tuple[bool, int, int]:
        """How well it explains its table."""
        named = {own.figure for own in self.figures.values() if own.figure}
        return bool(named), len(self.told | named), -len(self.ties)
