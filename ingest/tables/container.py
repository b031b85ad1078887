"""What every kind of table file offers."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.description import SKIPPED
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.values import plain_name

ROWS_ABOVE_HEADER = 50
_BATCH_ROWS = 250_000
_BATCH_CELLS = 4_000_000

RowNumbers: TypeAlias = NDArray[np.int64]
Score: TypeAlias = tuple[int, int]
Part: TypeAlias = tuple[list[pa.Array], RowNumbers]


@dataclass(frozen=True)
class Header:
    """Where a table's header ends in a sheet or a text, and what to call its columns."""

    row: int
    column_names: list[str]
    sheet: str | None = None
    separator: str = ""


class Container(ABC):
    format: str
    column_names: list[str]
    row_word = "row"
    header_location: str | None = None

    def __init__(self, source: SourceFile, expected: Collection[str]) -> None:
        self.source = source

    @abstractmethod
    def parts(self, positions: list[int]) -> Iterator[Part]:
        """Yield the columns at `positions`, some rows at a time, with the rows' numbers."""

    def value_labels(self, position: int) -> Mapping[object, str]:
        return {}

    def damaged(self, kind: str, error: object) -> InputError:
        problem = f"this {kind} file is damaged or cut off ({error})"
        return InputError(self.source, problem, "Get a new copy.")


def batch_rows(columns: int) -> int:
    """Return how many rows a batch has. A wide table has fewer, so that memory stays flat."""
    return max(1, min(_BATCH_ROWS, _BATCH_CELLS // max(1, columns)))


def numbered(before: int, rows: int) -> RowNumbers:
    return np.arange(before + 1, before + 1 + rows)


def named_columns(source: Source, width: int) -> dict[int, str]:
    """Return the name that the study's header gives each column that is read, by position."""
    header = source.description.header
    if len(header) > width:
        problem = f"the study's header has {len(header)} names, but it has {width} columns"
        raise InputError(source, problem, "Give one name for each column, from the left.")
    return {position: name for position, name in enumerate(header) if name != SKIPPED}


def best_header(rows: Sequence[Sequence[str]], expected: Collection[str]) -> tuple[Score, int]:
    """Return the score and the number of the row that is likeliest to be the header.

    That is the first row with the most `expected` names and, among such rows, the most fields.
    """
    scores = [
        (names_found(row, expected), max((at for at, name in enumerate(row) if name), default=-1))
        for row in rows
    ]
    return max(scores), scores.index(max(scores)) + 1


def names_found(names: Iterable[str], expected: Collection[str]) -> int:
    return len({plain_name(name) for name in names}.intersection(expected))
