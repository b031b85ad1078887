"""What a study may say: its keys, their defaults and their limits."""

import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from lifegap.ingest import respondents
from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.nhanes_cycles import CYCLES

MAX_DRAWS = 100_000

T = TypeVar("T")


def _as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _as_code(value: object) -> object:
    """A code as the text that a cell would hold."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.15g}" if isinstance(value, int | float) else value


def _once_each(values: list[T]) -> list[T]:
    for value in values:
        if values.count(value) > 1:
            raise ValueError(f"{value} is given twice. Give it once")
    return values


def _rising(values: list[T]) -> list[T]:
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


def _keys_among(known: Sequence[str]) -> AfterValidator:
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
OneOrMore = Annotated[list[T], BeforeValidator(_as_list), AfterValidator(_once_each)]
Codes = Annotated[list[Annotated[str, BeforeValidator(_as_code)]], BeforeValidator(_as_list)]
Bmi = Annotated[float, Field(ge=0, allow_inf_nan=True)]
Year = Annotated[int | Literal["latest"], BeforeValidator(_year)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)


class Mortality(Section):
    path: Text
    population: Name | None = None


class RiskSet(Section):
    path: Text
    id: Name | None = None


_RESPONDENT_KEYS = {"keep_proxies", "bmi_range", "exclude_pregnant", "single_psu"}
_KEYS_BY_FORMAT: dict[str | None, set[str]] = {
    "nhanes": {"cycles", *_RESPONDENT_KEYS},
    "bmi_table": set(),
    None: {"columns", "codes", "missing", *_RESPONDENT_KEYS},
}


class Survey(Section):
    id: Name
    path: Text
    format: Literal["nhanes", "bmi_table"] | None = None
    source: Text | None = None
    simulated: bool = False
    population: Name | None = None
    mortality_year: OneOrMore[Year] = Field(default=["latest"], min_length=1)
    pool_years: int = Field(default=1, ge=1, le=50)
    bmi_measure: Literal["measured", "self_reported", "corrected"] | None = None
    cycles: OneOrMore[Annotated[str, BeforeValidator(_cycle)]] = []
    keep_proxies: bool = False
    exclude_pregnant: bool = False
    bmi_range: Annotated[list[Bmi], AfterValidator(_rising)] = Field(
        default=[10, 60], min_length=2, max_length=2
    )
    single_psu: Literal["adjust", "certainty", "fail"] = "adjust"
    columns: Annotated[dict[str, Text], _keys_among(respondents.COLUMNS)] = {}
    codes: Annotated[dict[str, Codes], _keys_among(respondents.CODES)] = {}
    missing: Annotated[dict[str, Codes], _keys_among(respondents.COLUMNS)] = {}

    @property
    def population_name(self) -> str | None:
        return self.population or ("USA" if self.format == "nhanes" else None)

    @model_validator(mode="after")
    def _check(self) -> Self:
        foreign = set().union(*_KEYS_BY_FORMAT.values()) - _KEYS_BY_FORMAT[self.format]
        for key in sorted(foreign & self.model_fields_set):
            kind = f'format = "{self.format}"' if self.format else "a table with no format"
            raise ValueError(f"'{key}' does not apply to {kind}. Remove it, or change format")
        if self.format == "nhanes" and not self.cycles:
            raise ValueError("it names no NHANES cycles. Add, say, cycles = [2003, 2005, 2007]")
        if {"2017", "2017-2020"} <= set(self.cycles):
            raise ValueError(
                'the cycles 2017 and "2017-2020" hold the same people, so they cannot be pooled. '
                "Keep one"
            )
        for code in respondents.sex_codes(self.codes, "female") & respondents.sex_codes(
            self.codes, "male"
        ):
            raise ValueError(f"the code {code} stands for both female and male. Mend codes")
        return self


class Study(Section):
    draws: int = Field(default=1000, ge=0, le=MAX_DRAWS)
    seed: int = Field(default=2010, ge=0, lt=2**63)
    reference: Name | None = None
    risk_sets: Annotated[OneOrMore[Name], Field(min_length=1)] | None = None
    risk_correlation: float = Field(default=0.5, ge=0, le=1)
    target: Literal["lowest_risk", "reference"] = "lowest_risk"
    age_groups: Annotated[list[Annotated[int, Field(ge=18, le=110)]], AfterValidator(_rising)] = (
        Field(default=[50, 60, 70, 80, 90], min_length=2)
    )
    life_expectancy_at: OneOrMore[Annotated[int, Field(ge=0)]] = Field(default=[50], min_length=1)
    resample: Literal["design", "respondents"] = "design"
    standard_population: Name = "us_2000"
    mortality: Annotated[list[Mortality], BeforeValidator(_as_list)] = []
    survey: Annotated[list[Survey], BeforeValidator(_as_list)] = Field(min_length=1)
    risk_set: Annotated[list[RiskSet], BeforeValidator(_as_list)] = []

    @property
    def reference_id(self) -> str:
        return self.reference or self.survey[0].id

    @model_validator(mode="after")
    def _check(self) -> Self:
        ids = [survey.id for survey in self.survey]
        for id_ in ids:
            if ids.count(id_) > 1:
                raise ValueError(f"two surveys have the id '{id_}'. Give each its own")
        if self.reference_id not in ids:
            raise ValueError(
                f"reference = '{self.reference}' is not a survey's id. "
                f"{suggestion(self.reference_id, ids)}Use one of: {listed(ids)}"
            )
        if self.mortality and max(self.life_expectancy_at) >= self.age_groups[-1]:
            raise ValueError(
                f"life_expectancy_at has {max(self.life_expectancy_at)}, but no death is "
                f"attributed from age {self.age_groups[-1]}. Lower it, or extend age_groups"
            )
        for survey in self.survey:
            if self.mortality and not survey.population_name:
                raise ValueError(
                    f"the survey '{survey.id}' has no population. Add one, such as "
                    'population = "SWE"'
                )
            if not self.mortality and "mortality_year" in survey.model_fields_set:
                raise ValueError(
                    f"the survey '{survey.id}' has a mortality_year, but the study has no "
                    "[[mortality]]. Add one with the path of the HMD files"
                )
        return self
