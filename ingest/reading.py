"""What every reader gives: tidy rows, the sources that it read, and what it noticed in them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from lifegap.ingest.tables.frames import Source

Rows = TypeVar("Rows")


@dataclass(frozen=True)
class FileRead:
    """A source that went into a build. Its `warnings` hold for whoever uses it."""

    source: Source
    format: str
    rows: int
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Reading(Generic[Rows]):
    """Rows with their sources, notes and warnings. A message that has a remedy is an `Advice`."""

    rows: Rows
    files: Sequence[FileRead] = ()
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
