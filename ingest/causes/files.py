"""Sorting a study's files of causes, and reading them as tables of its populations."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache

import pandas as pd

from lifegap.ingest.causes import gbd, ghe, plain, who, wonder
from lifegap.ingest.causes.tables import GBD, GHE, PLAIN, CauseTable
from lifegap.ingest.errors import InputError, listed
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
    """The files of a study's [[causes]], for the `wanted` populations.

    Of the many causes in WHO's and IHME's estimates, only the diseases and `causes` are kept.
    """

    def __init__(self, wanted: Collection[str], causes: Collection[str] = ()) -> None:
        self._wanted, self._causes = wanted, causes
        self._tables: list[CauseTable] = []
        self._rows: dict[str, list[pd.DataFrame]] = defaultdict(list)  # by format

    def _read(
        self, sources: Sequence[Source], options: TableOptions, asked: Collection[str]
    ) -> tuple[list[CauseTable], dict[str, pd.DataFrame]] | None:
        """Return the tables that are whole in one file, and the rows of the others by format."""
        tables: list[CauseTable] = []
        rows, is_found = defaultdict(list), False
        is_wanted = cache(lambda country: bool(same_populations([country], asked)))
        for source in sources:
            sheets = sheets_of(source) if isinstance(source, SourceFile) else []
            if exports := [(one, at) for one in sheets if (at := header_of(one)) is not None]:
                tables += wonder.read(*exports[0])
            elif not (table := _publishers_table(source)):
                layouts = layouts_of(source, plain.SHAPE, options)
                check_named(layouts, options)
                rows[PLAIN] += [plain.read(layout, options) for layout in layouts]
                if not layouts:
                    continue
            elif who.is_who(table):
                tables += who.read(table, asked)
            elif ghe.is_ghe(table):
                rows[GHE].append(ghe.read(table, self._causes, is_wanted))
            else:
                rows[GBD].append(gbd.read(table, options))
            is_found = True
        frames = {format: pd.concat(parts) for format, parts in rows.items() if parts}
        return (tables, frames) if is_found else None

    def add(
        self, location: object, sources: Sequence[Source], name: str | None, options: TableOptions
    ) -> None:
        """Read one entry. Its population takes the `name` that the study gives it, if any."""
        if not (found := self._read(sources, options, [name] if name else self._wanted)):
            raise InputError(location, "it holds no deaths by cause", _NEEDED)
        tables, frames = found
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
