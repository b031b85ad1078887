"""What a reader wants of a table, and what a study adds where the table is silent."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum


class Naming(IntEnum):
    """How a column comes by its meaning, from the surest way to the least sure."""

    STUDY = 0
    PLAIN_NAME = 1
    ALIAS = 2
    WORD = 3
    PART_OF_HEADING = 4
    CONTENT = 5


@dataclass(frozen=True)
class Shape:
    """What a reader wants: `keys` tell rows apart, and `statistics` are the numbers in them.

    A table must have at least one of the `anchors`, the keys without which a row means nothing.
    `aliases` are further plain names. `pick` chooses which of the statistics found are read.
    """

    keys: tuple[str, ...]
    statistics: tuple[str, ...]
    anchors: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)
    pick: Callable[[Mapping[str, Naming]], Collection[str]] = set


@dataclass(frozen=True, kw_only=True)
class Hints:
    """The keys of a study's entry that say how to read its table."""

    columns: Mapping[str, str] = field(default_factory=dict, hash=False)
    codes: Mapping[str, Sequence[str]] = field(default_factory=dict, hash=False)
    filter: Mapping[str, Sequence[str]] = field(default_factory=dict, hash=False)
    sex: str | None = None
    statistic: str | None = None
    decimal_mark: str | None = None


NO_HINTS = Hints()
