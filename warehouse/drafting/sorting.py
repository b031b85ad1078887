"""Telling what each file in a folder is."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import not_data
from lifegap.ingest.linked_deaths.reader import first_id
from lifegap.ingest.mortality import files
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.nhanes.files import identify
from lifegap.ingest.published import ncd_risc
from lifegap.ingest.tables.layouts import SUFFIXES
from lifegap.ingest.tables.table import Table, is_table
from lifegap.messages import Progress

_NOT_DATA = (".toml", ".duckdb", ".wal", ".md", ".pdf", ".r", ".py", ".do", *SUFFIXES)
# The columns that mark each plain table of figures.
_MARKS = {
    "risk_set": ("bmi_from", "relative_risk"),
    "bmi_table": ("bmi_from", "share"),
    "standard": ("population",),
}


@dataclass
class Folder:
    finder: FileFinder
    kinds: dict[str, list[SourceFile]] = field(default_factory=lambda: defaultdict(list))
    passed_over: dict[str, str] = field(default_factory=dict)  # why, by path

    def path(self, source: SourceFile) -> str:
        return source.location.relative_to(self.finder.base).as_posix()

    def common_path(self, sources: Sequence[SourceFile]) -> str:
        """The deepest folder or archive that holds them all."""
        first, *others = (PurePosixPath(self.path(source)) for source in sources)
        return next(str(up) for up in first.parents if all(up in own.parents for own in others))


def _kind(source: SourceFile) -> str | None:
    if first_id(source):
        return "linked"
    if identify(source):
        return "nhanes"
    if files.recognise(source, TableOptions()):
        return "mortality"
    if not is_table(source):
        return None
    if table := ncd_risc.recognise(source):
        return "ncd_risc" if ncd_risc.is_by_age(table) else None
    table = Table(source, ["sex", *(name for names in _MARKS.values() for name in names)])
    kind = next((kind for kind, names in _MARKS.items() if all(n in table for n in names)), None)
    return "respondents" if not kind or (kind == "standard" and "sex" in table) else kind


def sort_files(finder: FileFinder, progress: Progress) -> Folder:
    folder, sources = Folder(finder), finder.find(".")
    for done, source in enumerate(sources):
        progress("Looking at the files", source.name, done / len(sources))
        if source.location.suffix.lower() in _NOT_DATA:
            continue
        try:
            if kind := _kind(source):
                folder.kinds[kind].append(source)
            else:
                folder.passed_over[folder.path(source)] = not_data(source) or "not needed"
        except InputError as error:
            folder.passed_over[folder.path(source)] = error.cause
    return folder
