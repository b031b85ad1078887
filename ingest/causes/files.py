"""Sorting a study's files of causes, and reading them as tables of its populations."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial

import pandas as pd

from lifegap.ingest.causes import gbd, ghe, plain, who, wonder
from lifegap.ingest.causes.tables import GBD, GHE, PLAIN, CauseTable
from lifegap.ingest.causes.years import Period
from lifegap.ingest.errors import InputError, LayoutError, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.populations import same_populations
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.reshaping.finding import check_named, layouts_of
from lifegap.ingest.tables.sheets import sheets_of
from lifegap.ingest.tables.table import Table, is_table
from lifegap.ingest.wonder import header_of, subject_of

_NEEDED = (
    "Give WHO's raw files or Global Health Estimates, an export of CDC WONDER's or of the GBD "
    "Results tool, or a table with the columns cause, sex, age, year and deaths."
)


def _publishers_table(source: Source) -> Table | None:
    """Return the table of a file, if that is WHO's or IHME's."""
    if not is_table(source):
        return None
    table = Table(source, [*who.COLUMNS, *ghe.COLUMNS, *gbd.COLUMNS])
    return table if who.is_who(table) or ghe.is_ghe(table) or gbd.is_gbd(table) else None


def has_causes(source: SourceFile) -> bool:
    """Return whether a file is one of WHO's or IHME's, or an export of WONDER's by cause."""
    for sheet in sheets_of(source):
        if (header := header_of(sheet)) is not None:
            return "cause" in map(subject_of, sheet.head[header])
    return bool(_publishers_table(source))


def is_estimate(source: SourceFile) -> bool:
    """Return whether a file is of WHO's or IHME's estimates, which often come in many parts."""
    table = _publishers_table(source)
    return bool(table and not who.is_who(table))


@lru_cache(maxsize=1_000)
def _is_among(populations: Collection[str], country: str) -> bool:
    return country in populations or bool(same_populations(populations, [country]))


def _study_names(
    location: object, held: Collection[str], name: str | None, wanted: Collection[str]
) -> list[tuple[str, str]]:
    """Return each population of an entry's files with its name in the study, for those it has."""
    if name and len(held) == 1:
        return [(in_file, name) for in_file in held]
    if not name and "" in held and len(wanted) != 1:
        remedy = "Set population in the [[causes]] entry, or add a column region."
        raise InputError(location, "it does not name its population", remedy)
    found = same_populations([name] if name else wanted, held)
    if name and held and not found:
        problem = f"it holds {listed(held, 6)}, so the study cannot give it one name"
        remedy = 'Remove population from the entry, or choose one: filter = { location = "..." }.'
        raise InputError(location, problem, remedy)
    unnamed = [("", in_study) for in_study in wanted if "" in held and not name]
    return [*unnamed, *((in_file, in_study) for in_study, in_file in found.items())]


class CauseFiles:
    """The files of a study's [[causes]], for the `wanted` populations and their years.

    Of the many causes in WHO's and IHME's estimates, only the diseases and `causes` are kept.
    """

    def __init__(self, wanted: Mapping[str, Sequence[Period]], causes: Collection[str]) -> None:
        self._wanted, self._causes = wanted, causes
        self._tables: list[CauseTable] = []
        self._rows: dict[str, list[pd.DataFrame]] = defaultdict(list)  # by format

    def _read(
        self, source: Source, options: TableOptions, asked: Collection[str]
    ) -> Iterator[tuple[str, list[CauseTable] | pd.DataFrame]]:
        """Yield a file's format, with its tables if they are whole in it, or else with its rows."""
        is_wanted = partial(_is_among, tuple(asked))
        if batch := ghe.as_fetched(source):
            yield GHE, ghe.read([batch], self._causes, is_wanted)
            return
        for sheet in sheets_of(source) if isinstance(source, SourceFile) else ():
            if not source.description.gives_layout and (header := header_of(sheet)) is not None:
                yield "cdc_wonder", list(wonder.read(sheet, header))
                return
        if not (table := _publishers_table(source)):
            layouts = layouts_of(source, plain.SHAPE, options)
            check_named(layouts, options)
            yield from ((PLAIN, plain.read(layout, options)) for layout in layouts)
        elif who.is_who(table):
            yield "who_mortality", list(who.read(table, asked))
        elif ghe.is_ghe(table):
            yield GHE, ghe.read(ghe.batches_of(table), self._causes, is_wanted)
        else:
            yield GBD, gbd.read(table, options)

    def add(
        self, location: object, sources: Sequence[Source], name: str | None, options: TableOptions
    ) -> None:
        """Read one entry. Its population takes the `name` that the study gives it, if any."""
        unneeded = set() if name else set(ghe.unneeded(sources, self._wanted))
        asked = [name] if name else self._wanted
        needed = (source for source in sources if source not in unneeded)
        found = [part for source in needed for part in self._read(source, options, asked)]
        if not (found or unneeded):
            where = sources[0] if len(sources) == 1 else location
            raise LayoutError(where, "it holds no deaths by cause", _NEEDED)
        tables = [table for _, part in found if isinstance(part, list) for table in part]
        parts = defaultdict(list)
        for format, part in found:
            if isinstance(part, pd.DataFrame):
                parts[format].append(part)
        frames = {format: pd.concat(rows) for format, rows in parts.items()}
        if GBD in frames:
            gbd.check_usable(frames[GBD])
        held = {table.population for table in tables}
        held |= {place for rows in frames.values() for place in rows["population"].unique()}
        pairs = _study_names(location, sorted(held), name, self._wanted)
        names = pd.DataFrame(pairs, columns=["in_file", "population"], dtype=str)
        self._tables += [
            replace(table, population=in_study)
            for table in tables
            for in_file, in_study in pairs
            if table.population == in_file
        ]
        for format, rows in frames.items():
            if len(named := rows.rename(columns={"population": "in_file"}).merge(names)):
                self._rows[format].append(named)

    def tables(self) -> list[CauseTable]:
        """Return all entries' tables. The files of one format are the parts of one whole."""

        def assembled(format: str, rows: pd.DataFrame) -> Iterable[CauseTable]:
            if format == GBD:
                return gbd.tables_of(rows, self._causes)
            return ghe.tables_of(rows) if format == GHE else plain.tables_of(rows)

        return self._tables + [
            table
            for format, parts in self._rows.items()
            for table in assembled(format, pd.concat(parts, ignore_index=True))
        ]
