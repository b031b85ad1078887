"""What a study says of a table: its cells, its headings, and what its words mean."""

import html
import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lifegap.ingest.errors import InputError

SKIPPED = "-"  # in a header, a column that is not read
_RANGE = r"\$?([A-Z]{1,3})\$?([1-9]\d*)?:\$?([A-Z]{1,3})\$?([1-9]\d*)?"
RANGES = re.compile(rf"(?<=[#!]){_RANGE}(\s*,\s*{_RANGE})*$", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w+;")
# A word of these scripts is translated only where it stands alone: "man" is not in "woman".
_LETTER = "[A-Za-z\u00c0-\u052f]"


class Cells(NamedTuple):
    """A range of cells, as the bounds of slices. None leaves an end open."""

    top: int = 0
    bottom: int | None = None
    left: int = 0
    right: int | None = None


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters[::-1]))


def ranges_in(path: str) -> tuple[str, tuple[Cells, ...]]:
    """Return a path without the ranges that end it, as in book.xlsx#Men!A4:K110, and those."""
    if not (found := RANGES.search(path)):
        return path, ()
    ranges = []
    for first, top, last, bottom in re.findall(_RANGE, found[0].upper()):
        left, right = _column_number(first) - 1, _column_number(last)
        if right <= left or (bottom and int(bottom) < int(top or 1)):
            remedy = "Give the top left cell first, as in A4:K110."
            raise InputError(path, "its range of cells runs backwards", remedy)
        ranges.append(Cells(int(top or 1) - 1, int(bottom) if bottom else None, left, right))
    return re.sub("#'(.*)'$", r"#\1", path[: found.start() - 1]), tuple(ranges)


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


@dataclass(frozen=True)
class Description:
    """`named` pairs a column with a value such as NA that the study names, and so is not missing.

    The column goes by its heading, or by its role, as in "role:sex".
    """

    cells: tuple[Cells, ...] = ()
    header: tuple[str, ...] = ()
    translate: tuple[tuple[str, str], ...] = ()
    named: frozenset[tuple[str, str]] = frozenset()

    @property
    def gives_layout(self) -> bool:
        return bool(self.cells or self.header)

    @cached_property
    def meanings(self) -> dict[str, str]:
        return {_unescaped(text).strip(): meaning for text, meaning in self.translate}

    @cached_property
    def _words(self) -> re.Pattern[str]:
        words = [word for word in self.meanings if any(map(str.isalpha, word))]
        patterns = [
            rf"(?<!{_LETTER})" * bool(re.match(_LETTER, word))
            + r"(?<![\d.,])" * word[0].isdigit()
            + re.escape(word)
            + rf"(?!{_LETTER}|\d)" * bool(re.match(rf"{_LETTER}|\d", word[-1]))
            for word in sorted(words, key=len, reverse=True)
        ]
        return re.compile("|".join(patterns) or "(?!)")

    def translated(self, text: str) -> str:
        """Return a text without HTML's entities, translated as a whole or else word by word."""
        text = _unescaped(text).strip()
        if not (text and self.translate):
            return text
        if text in self.meanings:
            return self.meanings[text]
        words, count = self._words.subn(lambda word: f" {self.meanings[word[0]]} ", text)
        return " ".join(words.split()) if count else text
