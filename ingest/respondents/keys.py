"""The keys that say how to read a table of respondents, in a study or in a preset."""

import re
from collections.abc import Iterable
from itertools import chain
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from lifegap.ingest.options import (
    Codes,
    Filter,
    Name,
    OneOrMore,
    Section,
    Sex,
    TableEntry,
    Text,
    as_list,
    keys_among,
)
from lifegap.ingest.respondents.age_labels import age_range
from lifegap.ingest.respondents.codebook import (
    CODES,
    COLUMNS,
    FAMILIES,
    NUMBERS,
    SMOKING_WORDS,
    Levels,
)
from lifegap.ingest.tables.bmi_classes import is_bmi_class
from lifegap.ingest.tables.values import code_with_two_meanings, is_comparison
from lifegap.ingest.tables.vocabulary import SEXES

MAX_GROUPINGS = 10
_LIKE_COMPARISON = re.compile(r"\s*[<>=!\u2264\u2265][<>=!\s\d.,eE&-]*\d\s*")
_RANGE = re.compile(r"-?[\d.]+ ?(-|:|\.\.|to) ?-?[\d.]+")


def _column(value: object) -> object:
    return [] if value is False else as_list(value)


def _age_label(label: str) -> str:
    if age_range(label) is None:
        raise ValueError(f'{label!r} is not an age group. Write it as "50-54" or "80+"')
    return label


def _bmi_class(label: str) -> str:
    if not is_bmi_class(label):
        raise ValueError(f'{label!r} is not a class of BMI. Write it as "<25", "25-30" or "30+"')
    return label


# The names that a column may have, in order of preference. With none it is not read.
ColumnNames = Annotated[list[Text], BeforeValidator(_column)]
Measure = Literal["measured", "self_reported", "corrected"]
Scale = Annotated[float, Field(ge=0)]


class Grouping(Section):
    """A name under which `by` and `filter` find a column, with names for its codes."""

    column: OneOrMore[Text] = Field(min_length=1)
    names: dict[str, Name] = {}
    missing: Codes = []
    endings: list[Text] = []


class TableKeys(Section):
    columns: Annotated[dict[str, ColumnNames], keys_among(COLUMNS)] = {}
    codes: Annotated[dict[str, Codes], keys_among(CODES)] = {}
    missing: Annotated[dict[str, Codes], keys_among((*COLUMNS, "subgroup"))] = {}
    recode: Annotated[dict[str, dict[str, float]], keys_among(NUMBERS)] = {}
    implied_decimals: Annotated[
        dict[str, Annotated[int, Field(ge=0, le=9)]], keys_among(NUMBERS)
    ] = {}
    age_codes: dict[str, Annotated[str, AfterValidator(_age_label)]] = {}
    bmi_codes: dict[str, Annotated[str, AfterValidator(_bmi_class)]] = {}
    top_coded_age: int | None = Field(default=None, ge=18, le=130)
    metres_among_centimetres: bool = False
    allow_design_gaps: bool = False
    filter: Filter = {}
    join_on: OneOrMore[Text] = []
    populations: dict[str, Name] = {}
    replicate_weights: OneOrMore[Text] = []
    replicate_method: Literal["bootstrap", "brr", "jk1", "jkn"] | None = None
    replicate_fay: float = Field(default=0, ge=0, lt=1)
    replicate_scales: Annotated[list[Scale], BeforeValidator(as_list)] = []
    replicate_degrees_of_freedom: int | None = Field(default=None, ge=1, le=10**6)
    replicate_multipliers: bool = False

    @model_validator(mode="after")
    def _check_codes(self) -> Self:
        for levels in (SEXES, SMOKING_WORDS):
            if clash := code_with_two_meanings(self.codes, levels):
                raise ValueError(f"the code {clash}. Mend codes")
        numeric = [code for name in NUMBERS for code in self.missing.get(name, ())]
        for code in chain(*self.missing.values(), *self.filter.values()):
            is_range = code in numeric and _RANGE.fullmatch(code)
            if is_range or (_LIKE_COMPARISON.fullmatch(code) and not is_comparison(code)):
                raise ValueError(
                    f"{code!r} is neither a code nor a comparison. Write it as 99, as "
                    '"<0", as "!=9" or as ">=96 <=99"'
                )
        return self


class Era(TableKeys):
    """What differs in some years of a survey. A file's columns show which era it is from."""

    name: Text | None = None
    optional: OneOrMore[Text] = []
    groupings: dict[Text, Grouping] = {}
    corrected_bmi: Text | None = None
    warning: Text | None = None
    years: OneOrMore[int] = []
    overlapping_years: list[Annotated[list[int], Field(min_length=2, max_length=2)]] = []


class Preset(Era):
    """A survey's columns and codes, once for all who use that survey."""

    source: Text | None = None
    population: Name | None = None
    bmi_measure: Measure | None = None
    modules: OneOrMore[Text] = []
    era: Annotated[list[Era], BeforeValidator(as_list)] = []

    def overridden(self, keys: TableKeys) -> "Preset":
        """Return the preset with `keys` laid over it. Tables of keys merge entry by entry."""
        known = Era.model_fields if isinstance(keys, Era) else TableKeys.model_fields
        changes = {key: getattr(keys, key) for key in keys.model_fields_set & known.keys()}
        for key, value in changes.items():
            if isinstance(value, dict):
                changes[key] = getattr(self, key) | value
        for family in FAMILIES.values():  # height in metres replaces height in inches
            if any(keys.columns.get(name) for name in family):
                for name in set(family) - keys.columns.keys():
                    changes["columns"].pop(name, None)
        if not isinstance(keys, Era):
            changes["optional"] = [name for name in self.optional if name not in keys.columns]
        return self.model_copy(update=changes)


class Options(TableKeys, TableEntry):
    """One survey's files, and what is asked of them. `format` is a preset's name or path."""

    path: Text
    format: Text | None = None
    bmi_measure: Measure | None = None
    sex: Sex | None = None
    keep_proxies: bool = False
    exclude_pregnant: bool = False
    by: Annotated[OneOrMore[Text], Field(max_length=MAX_GROUPINGS)] = []
    subgroup_names: dict[str, Name] = {}
    sheet: Text | None = None
    layout: Text | None = None
    join: OneOrMore[Text] = []
    pool_with: OneOrMore[Text] = []
    era: Text | None = None

    _factors: tuple[Levels, ...] = PrivateAttr(default=())

    @property
    def factors(self) -> tuple[Levels, ...]:
        """Return the study's risk factors, whose levels are read beside BMI."""
        return self._factors

    def with_factors(self, factors: Iterable[Levels]) -> Self:
        options = self.model_copy()
        options._factors = tuple(factors)
        return options

    @property
    def paths(self) -> set[str]:
        return {self.path, *self.join, *self.pool_with}

    @property
    def is_by_year(self) -> bool:
        """Return whether each year of its files is a separate survey."""
        return False
