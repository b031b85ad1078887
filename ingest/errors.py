"""The one error that bad input raises, and helpers for its wording."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Self

_URL_PASSWORD = re.compile(r"(\w:/+[^/:\s]*:)\S*@")
_NAMED_SECRET = re.compile(r"(?i)((?:password|pwd|secret|token)\w*=)[^\s&;]+")


class InputError(Exception):
    """Bad input that the user can mend.

    `file` and `place` say where it is, such as "line 3". `cause` says what the problem is, and
    `remedy` what to do about it.
    """

    def __init__(self, file: object, cause: str, remedy: str, place: str | None = None) -> None:
        super().__init__(str(file), cause, remedy, place)
        self.file, self.cause, self.remedy, self.place = str(file), cause, remedy, place

    def __str__(self) -> str:
        where = f"{self.file}, {self.place}" if self.place else self.file
        return f"{where}: {self.cause}. {self.remedy}"


class LayoutError(InputError):
    """A table whose parts or labels were not made out. A study can describe that `source`."""

    def __init__(self, file: object, cause: str, remedy: str, place: str | None = None) -> None:
        super().__init__(file, cause, remedy, place)
        self.source = file


class OptionError(Exception):
    """An option that a reader's files cannot honour. The caller knows where it was given."""

    def __init__(self, key: str, problem: str, remedy: str) -> None:
        super().__init__(key, problem, remedy)


class Advice(str):
    """A note or a warning that has a remedy. As text it reads as an InputError does."""

    cause: str
    remedy: str

    def __new__(cls, cause: str, remedy: str) -> Self:
        advice = super().__new__(cls, f"{cause}. {remedy}")
        advice.cause, advice.remedy = cause, remedy
        return advice

    def __reduce__(self) -> tuple[object, ...]:
        return Advice, (self.cause, self.remedy)


def listed(items: Iterable[object], most: int = 25) -> str:
    """Return the items joined by commas, cut short when there are many."""
    names = [str(item) for item in items]
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest or "none"


def joined(items: Iterable[object], word: str = "and") -> str:
    """Return the items as in "a, b and c"."""
    *others, last = [str(item) for item in items] or [""]
    return f"{', '.join(others)} {word} {last}" if others else last


def quoted(value: object) -> str:
    """Return a value from a file, short and free of control characters."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known word, or nothing if none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold(), by_folded, n=1)
    return f"Did you mean '{by_folded[nearest[0]]}'? " if nearest else ""


def without_passwords(text: str, secrets: Iterable[str] = ()) -> str:
    for secret in sorted(filter(None, secrets), key=len, reverse=True):
        text = text.replace(secret, "***")
    return _NAMED_SECRET.sub(r"\1***", _URL_PASSWORD.sub(r"\1***@", text))
