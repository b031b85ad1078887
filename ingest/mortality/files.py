"""Sorting a study's mortality files, and reading those that its populations need."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import wrong_content
from lifegap.ingest.mortality import hmd, hmd_titles, nchs, plain, wonder
from lifegap.ingest.mortality.hmd_choice import HmdReader
from lifegap.ingest.mortality.hmd_titles import HmdFile
from lifegap.ingest.mortality.series import Series, TableOptions
from lifegap.ingest.tables.sheets import sheets_of
from lifegap.ingest.tables.table import Table, is_table

_HMD = "a Human Mortality Database (HMD) file"
_REMOVE_NAME = "Remove population from the [[mortality]] entry."

Reader = Callable[[], list[Series]]


def recognise(source: SourceFile, options: TableOptions) -> HmdFile | Reader | None:
    """What HMD says of its file, or how to read any other mortality file."""
    if file := hmd_titles.recognise(source):
        return file
    sheets = sheets_of(source)
    if life_tables := [sheet for sheet in sheets if nchs.is_life_table(sheet)]:
        return lambda: [one for sheet in life_tables for one in nchs.read(sheet)]
    if exports := [sheet for sheet in sheets if wonder.is_export(sheet)]:
        return lambda: [one for sheet in exports for one in wonder.read(sheet)]
    table = plain.recognise(source, options)
    return partial(plain.read, table, options) if table else None


def _not_mortality(source: SourceFile, is_alone: bool) -> InputError:
    if is_alone and is_table(source) and len(labels := Table(source, []).labels) > 2:
        return InputError(
            source,
            "it is not a file of HMD, NCHS or CDC WONDER, and has no column death_rate, "
            f"death_probability, or deaths beside population; it has {listed(labels)}",
            'Rename the columns, or map them in [[mortality]]: columns = { deaths = "..." }.',
        )
    expected = f"{_HMD} or a table of mortality" if is_alone else _HMD
    return wrong_content(source, expected, f"If it is HMD's: {hmd.DOWNLOAD_AGAIN}")


def _named(series: list[Series], name: str | None) -> list[Series]:
    """Each series under its full name: its place's, or `name`, and then its group's."""
    places = sorted({one.population for one in series} - {""})
    if name and len(places) > 1:
        cause = f"the entry holds {listed(places, 6)}, so the study cannot give it one name"
        raise InputError(series[-1].file.source, cause, _REMOVE_NAME)
    for one in series:
        if not (name or one.population):
            cause = "it does not name its population"
            remedy = "Set population in the [[mortality]] entry, or add a column region."
            raise InputError(one.file.source, cause, remedy)
    if name and len({one.group for one in series}) == 1:
        return [replace(one, population=name) for one in series]
    return [replace(s, population=f"{name or s.population} {s.group}".strip()) for s in series]


def _named_hmd(file: HmdFile, name: str | None) -> HmdFile:
    if name and file.is_bulk:
        cause = "it holds many populations, so the study cannot give it one name"
        raise InputError(file.source, cause, _REMOVE_NAME)
    if not (name or file.population or file.is_bulk):
        cause = "neither its title nor its path names a population"
        raise InputError(file.source, cause, "Set population in the [[mortality]] entry.")
    return replace(file, population=name or file.population)


class MortalityFiles:
    """Each population's series. Of HMD's files, only those of `wanted` populations are parsed."""

    def __init__(self, wanted: Collection[str]) -> None:
        self.series: dict[str, list[Series]] = defaultdict(list)
        self.populations: set[str] = set()  # of every file, wanted or not
        self.hmd_files: list[HmdFile] = []
        self._wanted = set(wanted)

    def add(
        self, sources: Sequence[SourceFile], name: str | None, options: TableOptions | None = None
    ) -> bool:
        """Take in one entry's files, under the population `name` if it gives one.

        Returns whether any was a mortality file.
        """
        found = [
            self._recognise(own, options or TableOptions(), len(sources) == 1) for own in sources
        ]
        files = [_named_hmd(file, name) for file in found if isinstance(file, HmdFile)]
        self.hmd_files += files
        self.populations.update(file.population for file in files if file.population)
        self._keep(_named([one for read in found if callable(read) for one in read()], name))
        return any(found)

    def _recognise(
        self, source: SourceFile, options: TableOptions, is_alone: bool
    ) -> HmdFile | Reader | None:
        is_needed = is_alone or any(hmd_titles.is_named_like(source, own) for own in self._wanted)
        try:
            found = recognise(source, options)
        except InputError:
            if is_needed:
                raise
            return None
        if is_needed and not found:
            raise _not_mortality(source, is_alone)
        return found

    def read(self) -> None:
        """Parse the HMD files."""
        reader = HmdReader(self.hmd_files)
        self._keep(reader.read(self._wanted))
        self.populations |= reader.held

    def _keep(self, series: list[Series]) -> None:
        for one in series:
            self.populations.add(one.population)
            kept = self.series[one.population]
            # A copy, such as a zip's member beside its unpacked twin, is not a second source.
            if not any(
                one.file.source.sha256 == other.file.source.sha256 and one.rows.equals(other.rows)
                for other in kept
            ):
                kept.append(one)
