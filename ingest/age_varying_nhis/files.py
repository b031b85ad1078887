"""The tables among the files of an NHIS folder, each fixed-width one with its layout."""

from collections.abc import Collection, Iterator, Sequence
from os.path import commonpath
from pathlib import Path

from lifegap.ingest import layouts
from lifegap.ingest.cohort_linked import first_id
from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files import SourceFile
from lifegap.ingest.tables import Table

_TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".parquet", ".dta", ".sav", ".sas7bdat", ".xpt", ".xlsx")
_NEEDED_STEMS = ("samadult", "personsx", "familyxx", "nhis_0")


def _name(source: SourceFile) -> Path:
    return Path(source.location.name.lower().removesuffix(".gz"))


def _layout(source: SourceFile, sources: Sequence[SourceFile]) -> SourceFile | None:
    """The layout of the same name that lies nearest. NCHS uses the same names in every year."""
    ranked: dict[tuple[int, int], list[SourceFile]] = {}
    for other in sources:
        if _name(other).stem == _name(source).stem and _name(other).suffix in layouts.SUFFIXES:
            nearness = len(commonpath([source.location.absolute(), other.location.absolute()]))
            rank = (-nearness, layouts.SUFFIXES.index(_name(other).suffix))
            ranked.setdefault(rank, []).append(other)
    if not ranked:
        return None
    first, *others = ranked[min(ranked)]
    if others:
        cause = f"any of {listed([first, *others], 4)} could be its layout"
        raise InputError(source, cause, "Give each year a folder, with its data and its layouts.")
    return first


def tables(
    sources: Sequence[SourceFile], columns: Collection[str]
) -> Iterator[tuple[Table, SourceFile | None]]:
    """Every table, with the file of its layout if it has one. Other files are passed over."""
    for source in sources:
        name = _name(source)
        if name.suffix in _TABLE_SUFFIXES:
            yield Table(source, columns), None
        elif name.suffix != ".dat":
            continue
        elif layout := _layout(source, sources):
            yield Table(source, columns, layout=layouts.read_layout(layout)), layout
        elif any(stem in name.stem for stem in _NEEDED_STEMS) and not first_id(source):
            raise InputError(
                source,
                "it has fixed columns, and no layout says where they are",
                f"Put {name.stem}.sas (from NCHS) or {name.stem}.xml (from IPUMS) beside it.",
            )
