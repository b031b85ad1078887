"""`lifegap status`."""

import json
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from lifegap.building.provenance.checksums import Checksums
from lifegap.building.provenance.freshness import NO_RECORD, Change, changes_since
from lifegap.building.provenance.record import default_study, read_record
from lifegap.output import printable
from lifegap.results.database import DEFAULT_PATH, open_warehouse
from lifegap.shipped import BUILT_IN_STUDY

_MOST_REASONS = 30


Format = Literal["text", "json"]


def _examine(path: Path) -> tuple[dict[str, Any], list[Change]]:
    with open_warehouse(path) as db:
        record = read_record(db)
    if record is None:
        return {"built_at": None, "study": None, "data": None}, [NO_RECORD]
    request = record.request(path)
    changes = changes_since(record, request, path, Checksums(path, record.checksums()))
    is_built_in = request.study == BUILT_IN_STUDY
    folder_study = default_study(path.parent)
    if is_built_in and folder_study != BUILT_IN_STUDY:  # which a bare `build` would now read
        changes.append(Change("study", folder_study.name, "added"))
    facts = {
        "built_at": f"{record.built_at.isoformat()}Z",
        "study": "built-in" if is_built_in else str(request.study),
        "data": None if is_built_in else str(request.base),
    }
    return facts, changes


def _print_text(path: Path, facts: dict[str, Any], changes: list[Change]) -> None:
    lines = [
        f"{path} is {'stale' if changes else 'fresh: nothing has changed since it was built'}."
    ]
    lines += [f"  {change}" for change in changes[:_MOST_REASONS]]
    if changes[_MOST_REASONS:]:
        lines.append(f"  and {len(changes) - _MOST_REASONS:,} more, which --format json lists")
    lines += [f"{key.replace('_', ' ').capitalize()}: {v}" for key, v in facts.items() if v]
    print("\n".join(map(printable, lines)))


def status(
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
    format_: Annotated[Format, typer.Option("--format", help="How to print it.")] = "text",
    as_json: Annotated[bool, typer.Option("--json", help="Short for --format json.")] = False,
    check: Annotated[bool, typer.Option("--check", help="Exit 1 if it is stale.")] = False,
) -> None:
    """Say whether a warehouse is fresh or stale, and why."""
    facts, changes = _examine(db)
    if as_json or format_ == "json":
        reasons = [change._asdict() | {"message": str(change)} for change in changes]
        state = {"warehouse": str(db), "status": "stale" if changes else "fresh"}
        print(json.dumps(state | facts | {"reasons": reasons}, indent=2))
    else:
        _print_text(db, facts, changes)
    if check and changes:
        raise typer.Exit(1)
