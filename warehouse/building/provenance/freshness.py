"""Why a warehouse is out of date. Scheduled jobs run this often, so it imports nothing slow."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from lifegap.building.provenance.checksums import Checksums
from lifegap.building.provenance.inputs import WatchingFinder, software, study_input
from lifegap.building.provenance.record import Record, Request
from lifegap.building.provenance.variables import variable_inputs
from lifegap.ingest.errors import InputError
from lifegap.results.build_inputs import Input
from lifegap.shipped import BUILT_IN_STUDY

_SHOWS_VALUES = ("option", "setting", "library")


class Change(NamedTuple):
    """`change` is added, removed, changed, or unknown where that cannot be told."""

    kind: str
    name: str
    change: str
    old: str | None = None
    new: str | None = None

    def __str__(self) -> str:
        subject = f"{self.kind} {self.name}"
        if self.change == "unknown":
            return f"{subject}: {self.new}"
        if self.kind in _SHOWS_VALUES:
            old, new = ("not set" if value is None else value for value in (self.old, self.new))
            return f"{subject}: was {old}, is {new}"
        return f"{subject}: {self.change}"


NO_RECORD = Change("warehouse", "record", "unknown", new="it does not say what it was built from")


def compared(old: Iterable[Input], new: Iterable[Input]) -> list[Change]:
    before, after = ({one[:2]: one.value for one in side} for side in (old, new))
    changes = []
    for key in {**before, **after}:
        change = "added" if key not in before else "removed" if key not in after else "changed"
        if change != "changed" or before[key] != after[key]:
            changes.append(Change(*key, change, before.get(key), after.get(key)))
    return changes


def _of_kinds(record: Record, *kinds: str) -> list[Input]:
    return [one for one in record.inputs if one.kind in kinds]


def _option_changes(record: Record, options: Mapping[str, str]) -> Iterator[Change]:
    before, used = record.values("option"), record.values("setting")
    for name in {**before, **options}:
        if options.get(name) != used.get(name):
            yield Change("option", name, "changed", used.get(name), options.get(name))


def _study_changes(record: Record, request: Request) -> list[Change]:
    study = request.study
    try:
        return compared(_of_kinds(record, "study"), [request.given or study_input(study)])
    except InputError:
        return [Change("study", str(study), "unknown", new="it is not there, or cannot be read")]


def _file_changes(record: Record, finder: WatchingFinder) -> list[Change]:
    with finder:
        for pattern in record.values("path"):
            finder.locate(pattern)
        changes = compared(_of_kinds(record, "path", "file"), finder.inputs())
    unread = [Change("path", name, "unknown", new=text) for name, text in finder.problems.items()]
    return unread + changes if changes else []


def _variable_changes(record: Record) -> Iterator[Change]:
    before = _of_kinds(record, "variable")
    for old, new in zip(before, variable_inputs(one.name for one in before), strict=True):
        if old.stamp and new.stamp and old.stamp != new.stamp:
            reason = "its checksum was made with another user's or machine's key"
            yield Change("variable", old.name, "unknown", new=reason)
        elif old.value != new.value:
            change = "added" if old.value is None else "removed" if new.value is None else "changed"
            yield Change("variable", old.name, change)


def _database_changes(record: Record, request: Request) -> list[Change]:
    if not (before := _of_kinds(record, "database")):
        return []
    from lifegap.load.databases import database_inputs
    from lifegap.study.file import read_study

    if request.given and request.keys is None:
        return [Change("database", before[0].name, "unknown", new="only its study has its address")]
    try:
        study = read_study(request.study, {}, request.keys).study
        return compared(before, database_inputs(study, request.base))
    except InputError as error:
        return [Change("database", error.file, "unknown", new=error.cause)]


def _study_name(request: Request) -> str:
    if request.given:
        return f"given by --country or from Python, with the data in {request.base}"
    return "built-in" if request.study == BUILT_IN_STUDY else str(request.study)


def _other_location(before: Request, request: Request) -> Change | None:
    """Return the change in the study's or the data's path, if there is one.

    A new path needs a new build, since `status` would otherwise go on checking the old one.
    """
    if before.study.resolve() != request.study.resolve():
        return Change("option", "study", "changed", _study_name(before), _study_name(request))
    if before.base.resolve() != request.base.resolve():
        return Change("option", "data", "changed", str(before.base), str(request.base))
    return None


def changes_since(
    record: Record, request: Request, warehouse: Path, checksums: Checksums
) -> list[Change]:
    """Return every reason why a build of `request` could differ from the warehouse."""
    if other := _other_location(record.request(warehouse), request):
        return [other]
    unseen = "its changes cannot be seen, so every build reads it again"
    changes = [
        *_study_changes(record, request),
        *_option_changes(record, request.options),
        *_file_changes(record, WatchingFinder(request.base, checksums, warehouse)),
        *_variable_changes(record),
        *compared(_of_kinds(record, "code", "library"), software()),
        *(Change("source", name, "unknown", new=unseen) for name in record.unseen_sources),
        *(Change("table", name, "removed") for name in record.lost_tables),
    ]
    checksums.save()
    return changes or _database_changes(record, request)
