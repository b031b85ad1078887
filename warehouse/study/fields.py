"""The kinds of value that only a study's keys take. The others are in ingest/options.py."""

import re
from itertools import pairwise
from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field

from lifegap.ingest.nhanes.cycles import cycle_key

MIN_MEMORY_MB = 200

T = TypeVar("T")


def rising(values: list[T]) -> list[T]:
    if any(low >= high for low, high in pairwise(values)):  # type: ignore[operator]
        raise ValueError(f"{values} does not rise. Give the bounds from lowest to highest")
    return values


def _year(value: object) -> object:
    if value != "latest" and not (type(value) is int and 0 < value < 10_000):
        raise ValueError(f'{value!r} is not a year. Give one such as 2006, a list, or "latest"')
    return value


def _memory(text: str) -> str:
    found = re.fullmatch(r"\s*(\d{1,6}(?:\.\d+)?)\s*([MGT])(I?)B?\s*", text.upper())
    if not found:
        raise ValueError(f"'{text}' is not an amount of memory. Give one such as 2GB or 800MB")
    if float(found[1]) * 1000 ** "MGT".index(found[2]) < MIN_MEMORY_MB:
        raise ValueError(f"{text} is too little memory. Give {MIN_MEMORY_MB}MB or more")
    return f"{found[1]}{found[2]}{found[3].lower()}B"


Bmi = Annotated[float, Field(ge=0, allow_inf_nan=True)]
Memory = Annotated[str, AfterValidator(_memory)]
CycleKey = Annotated[str, BeforeValidator(cycle_key)]
Year = Annotated[int | Literal["latest"], BeforeValidator(_year)]
