"""Reading a preset, shipped or a user's own, and telling which one a file fits."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from pydantic import ValidationError

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.toml import read_toml
from lifegap.ingest.respondents.codebook import PLAIN_COLUMNS
from lifegap.ingest.respondents.column_choice import Choice, ColumnFinder, choose_columns, spellings
from lifegap.ingest.respondents.keys import Era, Preset
from lifegap.ingest.tables.layouts import layout_beside, read_layout
from lifegap.ingest.tables.table import Table, is_table

FOLDER = Path(__file__).parent
PRESETS = {file.stem: file for file in sorted(FOLDER.glob("*.toml"))}
_SEE_DOCS = "See docs/reference/known-surveys.md."


def _read(source: SourceFile) -> Preset:
    try:
        return Preset.model_validate(read_toml(source.path, _SEE_DOCS))
    except ValidationError as error:
        first = error.errors()[0]
        path = [str(part + 1 if isinstance(part, int) else part) for part in first["loc"]]
        problem, _, remedy = first["msg"].removeprefix("Value error, ").partition(". ")
        if first["type"] == "extra_forbidden":
            known = (Preset if len(path) == 1 else Era).model_fields
            problem = "a preset has no such key here"
            remedy = f"{suggestion(path[-1], known)}Known keys: {listed(known)}"
        location = f"key {quoted('.'.join(path))}" if path else None
        raise InputError(
            source, problem, f"{remedy}." if remedy else _SEE_DOCS, location
        ) from error


def preset_source(finder: FileFinder, name: str) -> SourceFile:
    return SourceFile(PRESETS[name]) if name in PRESETS else finder.find_one(name)


@cache
def shipped_preset(name: str) -> Preset:
    return _read(SourceFile(PRESETS[name]))


def read_preset(finder: FileFinder, name: str | None) -> Preset:
    """Return a shipped preset by its name, a user's by its path, or an empty preset for None."""
    if name is None:
        return Preset()
    if name in PRESETS:
        return shipped_preset(name)
    return finder.remembered((Preset, name), lambda: _read(finder.find_one(name)))


def eras(preset: Preset) -> list[Preset]:
    return [preset.overridden(era) for era in preset.era] or [preset]


def expected_names(presets: list[Preset]) -> set[str]:
    """Return every name by which the header of a file could be recognised."""
    named = [names for one in presets for names in (*one.columns.values(), one.join_on)]
    return {*PLAIN_COLUMNS, *(s for names in named for name in names for s in spellings(name))}


@dataclass(frozen=True)
class Recognised:
    """`choice.columns` are the columns found, and `choice.lacking` those still needed."""

    format: str | None  # a preset's name, or None for the plain names
    preset: Preset
    choice: Choice
    table: Table


def modules_among(sources: Sequence[SourceFile], preset: Preset) -> dict[str, list[SourceFile]]:
    """Return the files that go by the name of each of a preset's modules, in its order."""
    named = {
        pattern: [s for s in sources if fnmatchcase(s.name.lower(), pattern.lower())]
        for pattern in preset.modules
    }
    tables = {pattern: list(filter(is_table, found)) for pattern, found in named.items()}
    return {pattern: found for pattern, found in tables.items() if found}


def preset_fitting(tables: Sequence[Table], names: Iterable[str] = PRESETS) -> Recognised | None:
    finder = ColumnFinder([column_name for table in tables for column_name in table.column_names])
    fits = [
        Recognised(name, era, choice, tables[0])
        for name in names
        for era in eras(shipped_preset(name))
        for choice in [choose_columns(finder, era.columns, era.optional, takes_plain_names=False)]
        if not choice.lacking
    ]
    return max(fits, key=lambda fit: len(fit.choice.columns), default=None)


def _table(finder: FileFinder, source: SourceFile) -> Table:
    layout = layout_beside(finder, source)
    expected = expected_names([era for name in PRESETS for era in eras(shipped_preset(name))])
    return Table(source, expected, layout=read_layout(layout) if layout else None)


def recognise(finder: FileFinder, source: SourceFile) -> Recognised:
    """Return how a table's columns fit a shipped preset, or else the plain names."""
    table = _table(finder, source)
    plain = choose_columns(ColumnFinder(table.column_names), {}, takes_plain_names=True)
    return preset_fitting([table]) or Recognised(None, Preset(), plain, table)


def recognise_modules(
    finder: FileFinder, sources: Sequence[SourceFile]
) -> tuple[Recognised, list[SourceFile]] | None:
    """Return the shipped preset that `sources` are one wave of, and its modules in order."""
    for name in PRESETS:
        modules = list(modules_among(sources, shipped_preset(name)).values())
        if len(modules) > 1 and all(len(found) == 1 for found in modules):
            files = [found[0] for found in modules]
            if fit := preset_fitting([_table(finder, source) for source in files], [name]):
                return fit, files
    return None
