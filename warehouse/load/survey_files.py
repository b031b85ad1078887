"""Opening the files of a table of respondents, and settling what their columns mean."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import pyarrow as pa

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.nhanes import third
from lifegap.ingest.reading import FileRead
from lifegap.ingest.respondents.codebook import Codebook
from lifegap.ingest.respondents.column_choice import Labels
from lifegap.ingest.respondents.domains import Domains
from lifegap.ingest.respondents.reader import Respondents
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.container import names_found
from lifegap.ingest.tables.joins import Joined
from lifegap.ingest.tables.layouts import SUFFIXES, layout_beside, read_layout
from lifegap.ingest.tables.table import Table, is_table
from lifegap.load.codebooks import codebook_for, pick_era
from lifegap.load.preset_files import eras, expected_names, modules_among, read_preset
from lifegap.study.preset import Preset
from lifegap.study.survey import Survey

_ADVICE = ', list the others under join or pool_with, or set format = "nhanes" for NCHS\'s files'


@dataclass(frozen=True)
class SurveyFile:
    """One year or wave of a survey: a file, with those that are joined to it."""

    tables: Joined
    keys: Preset  # the preset's, its era's and the study's, merged
    codebook: Codebook
    people: Respondents
    layouts: list[FileRead]

    @property
    def source(self) -> SourceFile:
        return self.tables.first.source

    def read(
        self, extra: Mapping[str, Sequence[str]] | None = None
    ) -> Iterator[tuple[Batch, pa.Table]]:
        """Each batch, with its plain columns.

        `extra` gives the names that further columns may have. A batch has those that are there.
        """
        labels = Labels(self.tables.labels)
        found = {key: labels.first(names) for key, names in (extra or {}).items()}
        columns = self.codebook.wanted | {key: own[0] for key, own in found.items() if own}
        return self.people.read(self.tables.batches(columns))

    def files_read(self) -> list[FileRead]:
        rows = self.tables.rows.items()
        return [*self.layouts, *(FileRead(t.source, f"respondents_{t.format}", n) for t, n in rows)]


def _could_hold_people(finder: FileFinder, source: SourceFile, expected: set[str]) -> bool:
    if not is_table(source):
        return False
    if layout_beside(finder, source):
        return True
    return names_found(Table(source, expected).labels, expected) > 1


def _sources(finder: FileFinder, path: str, preset: Preset, expected: set[str]) -> list[SourceFile]:
    """The preset's modules at `path`, or else its one table. Notes beside it are passed over."""
    sources = finder.find(path)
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
    return tables if len(tables) == 1 else [finder.find_one(path, advice=_ADVICE)]


def _open(
    source: SourceFile, layout: SourceFile | None, expected: set[str], is_third: bool
) -> tuple[Table, list[FileRead]]:
    if layout is None:
        known = third.layout_of(third.fixed_width_kind(source) if is_third else None)
        return Table(source, expected, layout=known), []
    fields = read_layout(layout)
    return Table(source, expected, layout=fields), [FileRead(layout, "layout", len(fields))]


def open_survey_file(
    finder: FileFinder, survey: Survey, path: str, domains: Domains | None = None
) -> SurveyFile:
    """The table at `path`, read as `survey` and its preset say."""
    preset = read_preset(finder, survey.preset)
    candidates = [era.overridden(survey) for era in eras(preset)]
    expected = expected_names(candidates)
    first, *others = _sources(finder, path, preset, expected)
    sources = [replace(first, sheet=survey.sheet) if survey.sheet else first, *others]
    sources += [finder.find_one(joined) for joined in survey.join]
    layouts = [layout_beside(finder, source) for source in sources]
    if survey.layout and path == survey.path:  # positions change from year to year
        layouts[0] = finder.find_one(survey.layout)
    is_third = survey.preset == "nhanes_iii"  # whose positions need no layout
    opened = [_open(*pair, expected, is_third) for pair in zip(sources, layouts, strict=True)]
    tables, layouts_read = [table for table, _ in opened], [f for _, own in opened for f in own]
    if survey.sheet and tables[0].format != "excel":
        raise InputError(first, "it is not a workbook, so it has no sheets", "Remove sheet.")
    keys, columns = pick_era(Joined(tables), candidates, survey)
    if len(sources) > 1 and not keys.join_on:
        cause = f"nothing says how to join it to {first.name}"
        raise InputError(sources[1], cause, 'Name the column that they share: join_on = "id".')
    joined = Joined(tables, keys.join_on)
    codebook = codebook_for(joined, keys, columns, survey)
    return SurveyFile(joined, keys, codebook, Respondents(first, codebook, domains), layouts_read)
