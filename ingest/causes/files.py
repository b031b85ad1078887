"""Sorting a study's files of causes, and choosing among their years."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from functools import partial

from lifegap.ingest.causes import plain, who, wonder
from lifegap.ingest.causes.tables import CauseTable
from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.populations import same_populations
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.reshaping.finding import check_named, layouts_of
from lifegap.ingest.tables.sheets import sheets_of
from lifegap.ingest.wonder import header_of, subject_of

MOST_YEARS_APART = 5
_NEEDED = (
    "Give WHO's raw files, an export of CDC WONDER's, or a table with the columns cause, sex, age, "
    "year and deaths."
)


def has_causes(source: SourceFile) -> bool:
    """Return whether a file is one of WHO's, or an export of WONDER's by cause."""
    for sheet in sheets_of(source):
        if (header := header_of(sheet)) is not None:
            return "cause" in map(subject_of, sheet.head[header])
    return bool(who.recognise(source))


def _readers(
    source: Source, options: TableOptions, wanted: Collection[str]
) -> list[Callable[[], Iterable[CauseTable]]]:
    """Return a reader for each table of a file. Of WHO's countries, only the `wanted` are kept."""
    for sheet in sheets_of(source) if isinstance(source, SourceFile) else ():
        if (header := header_of(sheet)) is not None:
            return [partial(wonder.read, sheet, header)]
    if table := who.recognise(source):
        return [partial(who.read, table, wanted)]
    layouts = layouts_of(source, plain.SHAPE, options)
    check_named(layouts, options)
    return [partial(plain.read, layout, options) for layout in layouts]


def read_causes(
    location: object,
    sources: Sequence[Source],
    name: str | None,
    options: TableOptions,
    wanted: Collection[str],
) -> list[CauseTable]:
    """Return an entry's tables, under the study's name for their population if it has one."""
    asked = [name] if name else wanted
    readers = [read for source in sources for read in _readers(source, options, asked)]
    if not readers:
        raise InputError(location, "it holds no deaths by cause", _NEEDED)
    tables = [table for read in readers for table in read()]
    held = sorted({table.population for table in tables})
    if name and len(held) > 1:
        problem = f"it holds {listed(held, 6)}, so the study cannot give it one name"
        raise InputError(location, problem, "Remove population from the [[causes]] entry.")
    if not name and "" in held and len(wanted) != 1:
        remedy = "Set population in the [[causes]] entry, or add a column region."
        raise InputError(location, "it does not name its population", remedy)
    names = defaultdict(list, {"": list(wanted)})
    for in_study, in_file in same_populations(wanted, held).items():
        names[in_file].append(in_study)
    return [
        replace(table, population=population)
        for table in tables
        for population in ([name] if name else names[table.population] or [table.population])
    ]


def nearest(tables: Iterable[CauseTable], year: int) -> list[CauseTable]:
    """Return the tables nearest to `year`, or the earlier if two tie, the most detailed first."""

    def rank(table: CauseTable) -> tuple[int, int, int]:
        apart = max(table.first_year - year, year - table.last_year, 0)
        return apart, table.last_year - table.first_year, table.first_year

    near = [table for table in tables if rank(table)[0] <= MOST_YEARS_APART]
    best = min(map(rank, near), default=None)
    return sorted(
        (table for table in near if rank(table) == best), key=lambda table: -len(table.deaths)
    )
