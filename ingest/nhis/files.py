"""The tables among the files of an NHIS folder, each fixed-width one with its layout."""

from collections.abc import Collection, Iterator, Sequence
from os.path import commonpath
from pathlib import Path

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables import layouts
from lifegap.ingest.tables.table import Table

_TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".parquet", ".dta", ".sav", ".sas7bdat", ".xpt", ".xlsx")
_NEEDED_STEMS = ("samadult", "personsx", "familyxx", "nhis_0")


def _name(source: SourceFile) -> Path:
    return Path(source.name.lower().removesuffix(".gz"))


def is_survey_file(source: SourceFile) -> bool:
    """Return whether a file is named as NHIS's, since its digits can pass for linked mortality."""
    return any(stem in _name(source).stem for stem in _NEEDED_STEMS)


def _nearness(one: SourceFile, other: SourceFile) -> int:
    return len(commonpath([one.location.absolute().parent, other.location.absolute().parent]))


def _layout(source: SourceFile, sources: Sequence[SourceFile]) -> SourceFile | None:
    """Return the nearest layout of the same name, unless it is as near to another folder's data.

    NCHS uses the same names in every year, and another year's positions may still give numbers.
    """
    namesakes = [other for other in sources if _name(other).stem == _name(source).stem]
    rivals = [
        other
        for other in namesakes
        if _name(other).suffix == ".dat" and other.path.parent != source.path.parent
    ]
    ranked: dict[tuple[int, int], list[SourceFile]] = {}
    for other in namesakes:
        nearness, suffix = _nearness(source, other), _name(other).suffix
        if suffix in layouts.SUFFIXES and all(_nearness(one, other) < nearness for one in rivals):
            ranked.setdefault((-nearness, layouts.SUFFIXES.index(suffix)), []).append(other)
    if not ranked:
        return None
    first, *others = ranked[min(ranked)]
    if others:
        problem = f"any of {listed([first, *others], 4)} could be its layout"
        raise InputError(source, problem, "Give each year a folder, with its data and its layouts.")
    return first


def tables(
    sources: Sequence[SourceFile], columns: Collection[str]
) -> Iterator[tuple[Table, list[FileRead]]]:
    """Yield every table, with the record of its layout if it has one. Other files are ignored."""
    for source in sources:
        name = _name(source)
        if name.suffix in _TABLE_SUFFIXES:
            yield Table(source, columns), []
        elif name.suffix != ".dat":
            continue
        elif layout := _layout(source, sources):
            table = Table(source, columns, layout=layouts.read_layout(layout))
            yield table, [FileRead(layout, "layout", len(table.column_names))]
        elif is_survey_file(source):
            raise InputError(
                source,
                "it has fixed columns, and no layout says where they are",
                f"Put {name.stem}.sas (from NCHS) or {name.stem}.xml (from IPUMS) beside it.",
            )
