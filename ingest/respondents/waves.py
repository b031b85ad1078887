"""Opening the files of a table of respondents, and settling what their columns mean."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import pyarrow as pa

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.nhanes import third
from lifegap.ingest.reading import FileRead
from lifegap.ingest.respondents.codebook import Codebook
from lifegap.ingest.respondents.domains import Domains
from lifegap.ingest.respondents.keys import Options, Preset
from lifegap.ingest.respondents.presets import eras, expected_names, modules_among, read_preset
from lifegap.ingest.respondents.reader import Respondents
from lifegap.ingest.respondents.settling import codebook_for, pick_era
from lifegap.ingest.tables.container import names_found
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.joins import Joined
from lifegap.ingest.tables.layouts import SUFFIXES, layout_beside, read_layout
from lifegap.ingest.tables.table import Table, is_table

_ADVICE = ', list the others under join or pool_with, or for NHANES set format = "nhanes"'


@dataclass(frozen=True)
class Wave:
    """One year or wave of a survey: a file, with those that are joined to it."""

    tables: Joined
    keys: Preset  # the preset's, its era's and the study's, merged
    codebook: Codebook
    people: Respondents
    layouts: list[FileRead]

    @property
    def source(self) -> Source:
        return self.tables.first.source

    def read(self) -> Iterator[pa.Table]:
        """Return the rows under the plain names, a batch at a time."""
        return (rows for _, rows in self.people.read(self.tables.batches(self.codebook.wanted)))

    def files_read(self) -> list[FileRead]:
        rows = self.tables.rows.items()
        return [*self.layouts, *(FileRead(t.source, f"respondents_{t.format}", n) for t, n in rows)]


def _could_hold_people(finder: FileFinder, source: SourceFile, expected: set[str]) -> bool:
    if not is_table(source):
        return False
    if layout_beside(finder, source):
        return True
    return names_found(Table(source, expected).column_names, expected) > 1


def _sources(
    finder: FileFinder, path: str, options: Options, preset: Preset, expected: set[str]
) -> list[SourceFile]:
    """Return the preset's modules at `path`, or else its one table. Other files are ignored."""
    sources = list(map(options.described, finder.find(path, options.encoding)))
    if len(sources) == 1:
        return sources
    sources = [source for source in sources if source.location.suffix.lower() not in SUFFIXES]
    modules = modules_among(sources, preset)
    for pattern, found in modules.items():
        if len(found) > 1:
            raise InputError(
                finder.locate(path),
                f"{listed((s.name for s in found), 6)} are all the module {pattern}",
                "Narrow the path to one wave and one kind of file, as in share/sharew2_*.dta, "
                "and list other waves under pool_with.",
            )
    if modules:
        return [found[0] for found in modules.values()]
    tables = [source for source in sources if _could_hold_people(finder, source, expected)]
    return tables if len(tables) == 1 else [finder.find_one(path, options.encoding, _ADVICE)]


def _tables(
    finder: FileFinder,
    path: str,
    options: Options,
    preset: Preset,
    expected: set[str],
    is_shared: bool,
) -> tuple[list[Table], list[FileRead]]:
    """Return the table at `path` and those to join to it, and the records of their layouts."""
    first, *others = _sources(finder, path, options, preset, expected)
    sources = [replace(first, sheet=options.sheet) if options.sheet else first, *others]
    joined = [name for name in options.join if name not in finder.frames]
    beside = partial(options.described, has_header=False)
    sources += [beside(finder.find_one(name, options.encoding)) for name in joined]
    layouts = [layout_beside(finder, source) for source in sources]
    if options.layout and path == options.path:  # positions change from year to year
        layouts[0] = finder.find_one(options.layout, options.encoding)
    tables, layouts_read = [], []
    for source, layout in zip(sources, layouts, strict=True):
        fields = None
        if layout:
            fields = finder.remembered((read_layout, layout), partial(read_layout, layout))
            layouts_read.append(FileRead(layout, "layout", len(fields)))
        elif options.format == "nhanes_iii":  # lifegap knows the positions of its fields
            fields = third.layout_of(third.fixed_width_kind(source))
        opened = partial(Table, source, expected, layout=fields, is_shared=is_shared)
        key = (Table, source, layout, frozenset(expected))
        tables.append(finder.remembered(key, opened) if is_shared else opened())
    frames = [beside(finder.frames[name]) for name in options.join if name not in joined]
    tables += [Table(frame, expected) for frame in frames]
    if options.sheet and tables[0].format != "excel":
        raise InputError(first, "it is not a workbook, so it has no sheets", "Remove sheet.")
    return tables, layouts_read


def open_wave(
    finder: FileFinder, options: Options, origin: str | Source, domains: Domains, is_shared: bool
) -> Wave:
    """Return the wave at a path or in a source, read as `options` and their preset say."""
    preset = read_preset(finder, options.format)
    candidates = [era.overridden(options) for era in eras(preset)]
    expected = expected_names(candidates)
    origin = finder.frames.get(origin, origin) if isinstance(origin, str) else origin
    if isinstance(origin, str):
        tables, layouts = _tables(finder, origin, options, preset, expected, is_shared)
    else:
        joined = (finder.source(path, options.encoding) for path in options.join)
        beside = (options.described(source, has_header=False) for source in joined)
        tables = [Table(source, expected) for source in (options.described(origin), *beside)]
        layouts = []
    first = tables[0].source
    keys, columns = pick_era(Joined(tables), candidates, options)
    if len(tables) > 1 and not keys.join_on:
        problem = f"nothing says how to join it to {first.name}"
        remedy = 'Name the column that they share: join_on = "id".'
        raise InputError(tables[1].source, problem, remedy)
    whole = Joined(tables, keys.join_on)
    codebook = codebook_for(whole, keys, columns, options)
    return Wave(whole, keys, codebook, Respondents(first, codebook, domains), layouts)
