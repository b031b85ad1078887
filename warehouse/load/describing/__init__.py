"""Drafting the keys with which a study can describe a table whose layout was not recognised."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TypeVar

from lifegap.ingest.errors import InputError, LayoutError, listed
from lifegap.ingest.files.description import RANGES
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables.frames import Frame, Source
from lifegap.ingest.tables.reshaping.shape import Hints, Shape
from lifegap.load.describing.draft import UNKNOWN, Draft, draft_of
from lifegap.load.describing.preview import preview
from lifegap.output import toml_value
from lifegap.study.mortality import Causes, Mortality

M = TypeVar("M", Mortality, Causes)

_HALVES = "it has two halves under the same headings, and does not say which sex each is"


def instructions(draft: Draft) -> str:
    """Return what the user must still fill in, or nothing if the draft is complete."""
    keys = {key for entry in draft.entries for key in entry if UNKNOWN in toml_value(entry[key])}
    if draft.is_in_halves:
        return "Put female or male in place of each ?."
    names = listed([*draft.shape.keys, *draft.shape.statistics], 40)
    sentences = {
        "sex": 'If all its rows are of one sex, set sex = "female" or "male".',
        "header": f'In header, replace each ? by "-" to skip the column, or by one of {names}. A '
        'figure may follow its sex or year, as in "male 2019 deaths".',
        "translate": "In translate, replace each ? by the meaning in English, such as "
        f'"age", "85+", "female", "total" or "male {draft.shape.statistics[0]}".',
    }
    return " ".join(text for key, text in sentences.items() if key in keys)


class DraftedError(InputError):
    """A refusal that also shows the table's first rows, and a `draft` of its keys."""

    draft: Draft

    def __str__(self) -> str:
        lines = [super().__str__(), "", *preview(self.draft)]
        if entries := self.draft.entries:
            opening = "Give it two entries, with" if len(entries) > 1 else "In its entry, try"
            lines += ["", f"{opening} these keys. {instructions(self.draft)}".strip()]
        for keys in entries:
            lines += ["", *(f"    {key} = {toml_value(value)}" for key, value in keys.items())]
        return "\n".join(lines)


def drafted(finder: FileFinder, source: Source, shape: Shape, hints: Hints) -> Draft | None:
    """Return the draft of a table's keys, or None if it cannot be read or has no figures."""
    path = str(source)
    if isinstance(source, SourceFile):
        location = source.location
        is_inside = location.is_relative_to(finder.base)
        path = (location.relative_to(finder.base) if is_inside else location).as_posix()
    with suppress(InputError):
        return draft_of(source, path, shape, hints)
    return None


@contextmanager
def leading_to_keys(finder: FileFinder, shape: Shape, hints: Hints) -> Iterator[None]:
    """Add a table's first rows, and a draft of its keys, to a refusal of its layout."""
    try:
        yield
    except LayoutError as error:
        source = error.source
        draft = isinstance(source, SourceFile | Frame) and drafted(finder, source, shape, hints)
        if not draft:
            raise
        refusal = DraftedError(error.file, error.cause, error.remedy, error.place)
        if draft.is_in_halves:
            refusal = DraftedError(error.file, _HALVES, "Say so in the study.")
        refusal.draft = draft
        raise refusal from error


def stacked_entries(entries: Sequence[M]) -> list[M]:
    """Return the entries, merging those that share a header and differ only in their range.

    Such ranges may be the young and the old ages of one life table, which are read together.
    """
    stacked: dict[object, M] = {}
    for position, entry in enumerate(entries):
        ranges = RANGES.search(entry.path) if entry.header else None
        sheet = entry.path[: ranges.start()] if ranges else position
        key = sheet, entry.model_dump_json(exclude={"path"})
        if ranges and key in stacked:
            entry = entry.model_copy(update={"path": f"{stacked[key].path},{ranges[0]}"})
        stacked[key] = entry
    return list(stacked.values())
