"""What a section is made of. A plain string is a paragraph."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Caution:
    """A paragraph that stands out, for what a reader must not miss."""

    text: str


@dataclass(frozen=True)
class Points:
    items: list[str]


@dataclass(frozen=True)
class Cell:
    text: str
    limits: str = ""
    is_number: bool = False


@dataclass(frozen=True)
class TableBlock:
    title: str
    key_headings: list[str]
    groups: list[str]  # each stands over one run of `headings`; none if there is only one run
    headings: list[str]
    are_numbers: list[bool]  # for each of `headings`
    rows: list[tuple[list[str], list[Cell]]]
    notes: list[str]
    is_folded: bool = False


@dataclass(frozen=True)
class Chart:
    title: str
    drawing: dict[str, Any]  # what assets/traces.js and assets/layout.js draw
    notes: list[str]
    numbers: TableBlock | None


Block = str | Heading | Caution | Points | TableBlock | Chart
