"""The kinds of value that readers' options take, in a study or in a preset."""

import unicodedata
from collections.abc import Sequence
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.mistakes import known_check

T = TypeVar("T")


def as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


def as_code(value: object) -> object:
    """Return a code as the text that a cell would hold."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.15g}" if isinstance(value, int | float) else value


def once_each(values: list[T]) -> list[T]:
    for value in values:
        if values.count(value) > 1:
            raise ValueError(f"{value} is given twice. Give it once")
    return values


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except (LookupError, ValueError) as error:
        raise ValueError(
            f'\'{name}\' is not a known encoding. Give one such as "windows-1250" or "shift_jis"'
        ) from error
    return name


def keys_among(known: Sequence[str]) -> AfterValidator:
    def check(mapping: dict[str, Any]) -> dict[str, Any]:
        for key in mapping:
            if key not in known:
                raise ValueError(
                    f"'{key}' is not a known key. {suggestion(key, known)}Use: {listed(known)}"
                )
        return mapping

    return AfterValidator(check)


Text = Annotated[str, Field(min_length=1, pattern=r"^[^\x00-\x1f]*$")]
# Accents are composed, as they are in the names that tables give.
Name = Annotated[Text, AfterValidator(lambda name: unicodedata.normalize("NFC", name))]
OneOrMore = Annotated[list[T], BeforeValidator(as_list), AfterValidator(once_each)]
Codes = Annotated[list[Annotated[str, BeforeValidator(as_code)]], BeforeValidator(as_list)]
Filter = dict[Text, Annotated[Codes, Field(min_length=1)]]
Sex = Literal["female", "male"]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)


class Accepting(Section):
    """Any entry of a study. `accept` names the checks that it may fail and still be built."""

    accept: OneOrMore[Annotated[Text, AfterValidator(known_check)]] = []


class Entry(Accepting):
    """An entry that names files."""

    encoding: Annotated[Text, AfterValidator(_encoding)] | None = None
