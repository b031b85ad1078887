"""The kinds of value that a study's keys take."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.nhanes.cycles import CYCLES

MIN_MEMORY_MB = 200

T = TypeVar("T")


def as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


def as_code(value: object) -> object:
    """A code as the text that a cell would hold."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.15g}" if isinstance(value, int | float) else value


def once_each(values: list[T]) -> list[T]:
    for value in values:
        if values.count(value) > 1:
            raise ValueError(f"{value} is given twice. Give it once")
    return values


def rising(values: list[T]) -> list[T]:
    if any(low >= high for low, high in pairwise(values)):  # type: ignore[operator]
        raise ValueError(f"{values} does not rise. Give the bounds from lowest to highest")
    return values


def _year(value: object) -> object:
    if value != "latest" and not (type(value) is int and 0 < value < 10_000):
        raise ValueError(f'{value!r} is not a year. Give one such as 2006, a list, or "latest"')
    return value


def _cycle(value: object) -> str:
    by_label = {cycle.label: key for key, cycle in CYCLES.items()}
    key = by_label.get(str(value), str(value))
    if key not in CYCLES:
        raise ValueError(
            f"{value!r} is not an NHANES cycle that lifegap reads. Use first years from: "
            + listed(key if key.isdigit() else f'"{key}"' for key in CYCLES)
        )
    return key


def _memory(text: str) -> str:
    found = re.fullmatch(r"\s*(\d{1,6}(?:\.\d+)?)\s*([MGT])(I?)B?\s*", text.upper())
    if not found:
        raise ValueError(f"'{text}' is not an amount of memory. Give one such as 2GB or 800MB")
    if float(found[1]) * 1000 ** "MGT".index(found[2]) < MIN_MEMORY_MB:
        raise ValueError(f"{text} is too little memory. Give {MIN_MEMORY_MB}MB or more")
    return f"{found[1]}{found[2]}{found[3].lower()}B"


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
Bmi = Annotated[float, Field(ge=0, allow_inf_nan=True)]
Memory = Annotated[str, AfterValidator(_memory)]
CycleKey = Annotated[str, BeforeValidator(_cycle)]
Year = Annotated[int | Literal["latest"], BeforeValidator(_year)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)


class Entry(Section):
    """An entry that names files."""

    encoding: Annotated[Text, AfterValidator(_encoding)] | None = None
