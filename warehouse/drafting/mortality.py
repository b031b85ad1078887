"""Drafting the [[mortality]] entries, and finding the years that they give."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from lifegap.drafting.entries import Entry
from lifegap.drafting.sorting import Folder
from lifegap.ingest.errors import InputError, LayoutError, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality import hmd, plain
from lifegap.ingest.mortality.files import MortalityFiles, recognised
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.mortality.wpp import WppFile
from lifegap.ingest.mortality.years import complete_years
from lifegap.ingest.tables.words import is_total
from lifegap.load.describing import leading_to_keys

_PUBLISHERS = {
    "hmd": "The Human Mortality Database",
    "wpp": "The UN's World Population Prospects",
    "nchs_life_table": "NCHS's life tables",
    "cdc_wonder": "CDC WONDER",
    "mortality_table": "A table of mortality",
}


@dataclass
class Mortality:
    entries: list[Entry] = field(default_factory=list)
    files: dict[str, MortalityFiles] = field(default_factory=dict)  # by population

    def years(self, population: str) -> list[int]:
        if files := self.files.get(population):
            with suppress(InputError):
                files.read([population])
                return complete_years(files.series[population])
        return []


def _publisher(folder: Folder, source: SourceFile) -> tuple[str, bool, bool]:
    """Return a file's publisher, whether it names its population, and whether it needs another."""
    found = recognised(folder.finder, source, TableOptions())
    if found is None:
        raise LayoutError(source, "its headings or labels are not known", "Describe it.")
    if not callable(found):
        return "wpp" if isinstance(found, WppFile) else "hmd", True, False
    series = found()
    publisher = series[0].file.format if series else "nchs_life_table"
    is_part = not complete_years(series)
    is_named = all(one.population and not (is_part and is_total(one.population)) for one in series)
    return publisher, is_named, is_part


def _paths(folder: Folder, sources: list[SourceFile]) -> list[str]:
    """Return one path that takes in these mortality files and no others, or else one for each."""
    common, suffix = PurePosixPath(folder.common_path(sources)), sources[0].location.suffix
    for path in (common, common / f"*{suffix}") if len(sources) > 1 else ():
        try:
            found = set(folder.finder.find(str(path)))
        except InputError:
            continue
        # The whole folder would take in the study and its warehouse too.
        if path.parts and found.intersection(folder.kinds["mortality"]) == set(sources):
            return [str(path)]
    return [folder.path(source) for source in sources]


def _add(
    mortality: Mortality, folder: Folder, publisher: str, is_named: bool, sources: list[SourceFile]
) -> None:
    def read(name: str | None) -> MortalityFiles:
        files = MortalityFiles([], finder=folder.finder)
        files.add(sources, name)
        for file in [one for one in files.hmd.files if one.is_bulk and one.kind][:1]:
            files.populations |= hmd.read(file, [])[1]
        return files

    paths = _paths(folder, sources)
    entries = [Entry("mortality", f"{_PUBLISHERS[publisher]}.", {"path": path}) for path in paths]
    first, stem = entries[0], PurePosixPath(paths[0]).name.split(".")[0].strip("*")
    stem = stem or folder.finder.base.name
    mortality.entries += entries
    name = None if is_named else stem
    try:
        files = read(name)
        if name:
            first.doubts.append(
                "The file does not name its population, so the name below is made from its path. "
                "If you change the name, change the population of its surveys too."
            )
        elif publisher != "mortality_table" and files.populations & set(mortality.files):
            files = read(name := publisher.removesuffix("_life_table").removeprefix("cdc_").upper())
            first.about += " Another source has the same population, so this entry renames it."
    except InputError as error:
        for entry in entries:
            entry.set_aside(f"{error.cause}. {error.remedy}")
        return
    for entry in entries:
        entry.keys |= {"population": name} if name else {}
    first.about += f" Populations: {listed(sorted(files.populations), 60)}."
    for population in files.populations:
        if not mortality.years(population):
            mortality.files[population] = files


def draft_mortality(folder: Folder) -> Mortality:
    mortality = Mortality()
    groups: dict[tuple[str, bool, str], list[SourceFile]] = defaultdict(list)
    for source in folder.kinds["mortality"]:
        try:
            with leading_to_keys(folder.finder, plain.SHAPE, TableOptions()):
                publisher, is_named, is_part = _publisher(folder, source)
        except InputError as error:
            entry = Entry("mortality", "A file of mortality.", {"path": folder.path(source)})
            entry.refuse(error)
            mortality.entries.append(entry)
        else:
            lone_path = "" if is_named or is_part else folder.path(source)
            groups[publisher, is_named, lone_path].append(source)
    for key in sorted(groups, key=lambda key: list(_PUBLISHERS).index(key[0])):
        _add(mortality, folder, key[0], key[1], groups[key])
    return mortality
