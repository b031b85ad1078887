"""The kinds of value that only a study's keys take. The others are in ingest/options.py."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field

from lifegap.ingest.nhanes.cycles import cycle_key
from lifegap.ingest.options import Accepting, Name, OneOrMore, Text, once_each

MIN_MEMORY_MB = 200

T = TypeVar("T")


def rising(values: list[T]) -> list[T]:
    if any(low >= high for low, high in pairwise(values)):  # type: ignore[operator]
        raise ValueError(f"{values} does not rise. Give the bounds from lowest to highest")
    return values


def _is_year(value: object) -> bool:
    return type(value) is int and 0 < value < 10_000


def _year(value: object) -> object:
    if value not in ("latest", "own") and not _is_year(value):
        raise ValueError(f'{value!r} is not a year. Give one such as 2006, a list, or "latest"')
    return value


def _years(value: object) -> object:
    if value in ("all", "latest"):
        return value
    if found := re.fullmatch(r"\s*(\d{4})\s*(?:[-\u2013]\s*(\d{4})\s*)?", str(value)):
        if int(found[2] or found[1]) < int(found[1]):
            raise ValueError(f"{value} runs backwards. Give the earlier year first")
        return f"{found[1]}-{found[2]}" if found[2] else [int(found[1])]
    if not (isinstance(value, list) and value and all(map(_is_year, value))):
        raise ValueError(
            f'{value!r} are not years. Give a list such as [2000, 2010], "1990-2022", "all" or '
            '"latest"'
        )
    return once_each(value)


def _period(value: object) -> str:
    if not (found := re.fullmatch(r"\s*(\d{4})\s*[-\u2013]\s*(\d{4})\s*", str(value))):
        raise ValueError(
            f'{value!r} is not a period. Give each as its first and last year, as in ["2000-2010", '
            '"2010-2019"]'
        )
    if int(found[2]) <= int(found[1]):
        raise ValueError(f"{value} does not end after it starts. Give the earlier year first")
    return f"{found[1]}-{found[2]}"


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
SurveyYear = Annotated[int | Literal["latest", "own"], BeforeValidator(_year)]
Years = Annotated[list[int] | str, BeforeValidator(_years)]
Period = Annotated[str, BeforeValidator(_period)]


class Named(Accepting):
    """An entry that has an id. Its class is named as its [[heading]] is."""

    id: Name

    @property
    def location(self) -> str:
        return f"[[{type(self).__name__.lower()}]] '{self.id}'"

    @property
    def subject(self) -> str:
        return f"{type(self).__name__.lower()} {self.id}"


class Sampled(Named):
    """The keys that a survey and a cohort share."""

    label: Name | None = None
    source: Text | None = None
    simulated: bool = False
    population: Name | None = None
    cycles: OneOrMore[CycleKey] = []
    bmi_range: Annotated[list[Bmi], AfterValidator(rising)] = Field(
        default=[10, 60], min_length=2, max_length=2
    )
    single_psu: Literal["adjust", "certainty", "fail"] = "adjust"

    def check_format(self, format: str | None, foreign: Iterable[str]) -> None:
        """Refuse any of the `foreign` keys, which do not apply to `format`."""
        for key in sorted(self.model_fields_set.intersection(foreign)):
            kind = f'format = "{format}"' if format else "a table with no format"
            raise ValueError(f"'{key}' does not apply to {kind}. Remove it, or change format")
        if format == "nhanes" and not self.cycles:
            raise ValueError("it names no NHANES cycles. Add, say, cycles = [2003, 2005, 2007]")
