"""The keys of a [[survey]] entry."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from lifegap.ingest import respondents
from lifegap.study.fields import (
    Bmi,
    Codes,
    CycleKey,
    Name,
    OneOrMore,
    Section,
    Text,
    Year,
    keys_among,
    rising,
)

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
    cycles: OneOrMore[CycleKey] = []
    keep_proxies: bool = False
    exclude_pregnant: bool = False
    bmi_range: Annotated[list[Bmi], AfterValidator(rising)] = Field(
        default=[10, 60], min_length=2, max_length=2
    )
    single_psu: Literal["adjust", "certainty", "fail"] = "adjust"
    columns: Annotated[dict[str, Text], keys_among(respondents.COLUMNS)] = {}
    codes: Annotated[dict[str, Codes], keys_among(respondents.CODES)] = {}
    missing: Annotated[dict[str, Codes], keys_among(respondents.COLUMNS)] = {}
    by: Text | None = None
    subgroup_populations: dict[Name, Name] = {}

    @property
    def stands_for_several(self) -> bool:
        """Whether its file gives a survey per country, whose ids are known once it is read."""
        return False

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
