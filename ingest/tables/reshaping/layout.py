"""Where the parts of a published table stand, and what the text around it says."""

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
    heading_of,
    sex_in,
    statistic_in,
)
from lifegap.ingest.tables.reshaping.shape import Hints, Shape
from lifegap.ingest.tables.values import plain_name
from lifegap.ingest.tables.words import folded

SECTION = "section"  # the column that carries a lone label down to the rows below it


@dataclass(frozen=True)
class Layout:
    """Where a table's keys and values stand, and what the text above it says."""

    source: Source
    shape: Shape
    hints: Hints
    top: Top
    keys: Mapping[str, int]
    value_columns: Mapping[int, Heading]
    ties: Sequence[str]  # messages about columns that could each be the same statistic
    others: Sequence[int]  # the positions of the columns that hold neither keys nor values
    header: Header | None = None  # in a sheet or a text
    titles: Sequence[str] = ()
    captions: Sequence[str] = ()  # all the text above a table that the study describes
    packed: int = 1  # how many columns the first one holds, with commas between them

    @property
    def sheet(self) -> str | None:
        return self.header.sheet if self.header else None

    @property
    def names(self) -> set[str]:
        """Return the names in its first rows that a study's `columns` and `filter` may use."""
        rows = [self.top.column_names, self.keys, [SECTION], *self.top.header, *self.top.sample]
        cells = [cell for row in rows for cell in row]
        return {plain_name(part) for cell in cells for part in cell.split("\\")}

    @property
    def stated_keys(self) -> set[str]:
        """Return the keys that have a column, or whose values stand in the headings."""
        return {
            *self.keys,
            *(key for heading in self.value_columns.values() for key in heading.facets),
        }

    def titled(self, key: str) -> str | None:
        """Return the sex, year or statistic named by its titles, its sheet or its file's name."""
        sheet, name = self.sheet or "", self.source.name.partition(".")[0]
        if key == "statistic":
            texts = [" ".join(self.titles), sheet, name]
            return next(filter(None, (statistic_in(text, self.shape) for text in texts)), None)
        if key == "year":
            return next(filter(period_of, (sheet, " ; ".join(self.titles))), None)
        words = [folded(text).split() for text in (*self.titles, sheet, name)]
        sexes = {
            sex_in(" ".join(word for word in text_words if len(word) > 1)) for text_words in words
        } - {None}
        sexes = sexes - {"all"} or sexes
        return sexes.pop() if len(sexes) == 1 else None

    @property
    def statistics(self) -> set[str]:
        """Return the statistics that its first rows show. A long table may have more below."""
        if named := {
            heading.statistic for heading in self.value_columns.values() if heading.statistic
        }:
            return named
        cells = {cell for position in self.others for cell in self.top.values(position)}
        in_rows = [heading_of(cell, (), self.shape, self.hints).statistic for cell in cells]
        return set(filter(None, [*in_rows, self.hints.statistic or self.titled("statistic")]))

    @property
    def score(self) -> tuple[bool, int, int]:
        """Return how well the layout explains its table. A higher score is better."""
        named = {heading.statistic for heading in self.value_columns.values() if heading.statistic}
        return bool(named), len(self.stated_keys | named), -len(self.ties)
