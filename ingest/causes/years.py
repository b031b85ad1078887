"""Choosing the year of causes to use for a year of mortality."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from lifegap.ingest.causes.tables import DEATHS, CauseTable

MOST_YEARS_APART = 5
PANDEMIC_YEARS = range(2020, 2023)


@dataclass(frozen=True)
class Period:
    """The year of mortality that needs causes, with the first of the years pooled in it."""

    year: int
    first_year: int
    is_projected: bool = False

    @property
    def has_pandemic(self) -> bool:
        return not self.is_projected and _is_in_pandemic(self.first_year, self.year)

    def years_among(self, held: Collection[int]) -> list[int]:
        """Return which of a source's single years `nearest` may choose."""
        own = range(self.first_year, self.year + 1)
        if not self.is_projected and all(year in held for year in own):
            return list(own)
        last = min(max(held), self.year) if self.is_projected else self.year
        return [year for year in held if abs(year - last) <= MOST_YEARS_APART]

    def is_of(self, table: CauseTable) -> bool:
        """Return whether a table is of just these years, so that its COVID-19 is theirs."""
        years = table.first_year, table.last_year
        return not self.is_projected and years == (self.first_year, self.year)


def _is_in_pandemic(first_year: int, last_year: int) -> bool:
    return first_year <= PANDEMIC_YEARS[-1] and last_year >= PANDEMIC_YEARS[0]


def has_pandemic(table: CauseTable) -> bool:
    return _is_in_pandemic(table.first_year, table.last_year)


def _pooled(tables: Sequence[CauseTable], period: Period) -> Iterable[CauseTable]:
    """Yield the sum of each source's deaths over the pooled years, if it has every one of them."""
    years = range(period.first_year, period.year + 1)
    for format in dict.fromkeys(table.files[0].format for table in tables):
        own = {
            table.last_year: table
            for table in tables
            if table.files[0].format == format and table.first_year == table.last_year
        }
        parts = [own[year] for year in years if year in own]
        kinds = {(tuple(part.figures.columns), part.is_flat) for part in parts}
        if len(parts) == len(years) > 1 and len(kinds) == 1 and parts[0].measure == DEATHS:
            figures = reduce(
                lambda sums, more: sums.add(more, fill_value=0), (one.figures for one in parts)
            )
            files = list({id(file): file for part in parts for file in part.files}.values())
            yield replace(
                parts[-1],
                first_year=period.first_year,
                files=files,
                figures=figures,
                log_errors=None,
            )


def nearest(tables: Sequence[CauseTable], period: Period) -> list[CauseTable]:
    """Return the tables of the period's own years, or else the nearest; the earlier if two tie.

    A projected year may take causes from any earlier year. It skips the years of the pandemic,
    unless the other years are over five years older than the latest.
    """

    def rank(table: CauseTable) -> tuple[int, int, int]:
        apart = max(table.first_year - period.year, period.year - table.last_year, 0)
        return apart, table.last_year - table.first_year, table.first_year

    pooled = _pooled(tables, period) if period.has_pandemic else ()
    if own := [table for table in (*tables, *pooled) if period.is_of(table)]:
        return own
    latest = min(max((table.last_year for table in tables), default=0), period.year)
    earliest = (latest if period.is_projected else period.year) - MOST_YEARS_APART
    near = [
        table
        for table in tables
        if table.last_year >= earliest and table.first_year <= period.year + MOST_YEARS_APART
    ]
    if period.is_projected:
        near = [table for table in near if not has_pandemic(table)] or near
    best = min(map(rank, near), default=None)
    return [table for table in near if rank(table) == best]
