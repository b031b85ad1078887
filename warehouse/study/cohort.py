"""The keys of a [[cohort]] entry."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from lifegap.ingest.nhanes.cycles import NOT_LINKED
from lifegap.ingest.options import Codes, Entry, Name, OneOrMore, Text, keys_among
from lifegap.ingest.respondents import follow_up
from lifegap.study.age_varying import AgeVaryingOptions
from lifegap.study.fields import Bmi, Year, rising
from lifegap.study.survey import AnyCycleKey

Model = Literal["cox", "discrete_hazard", "years_of_life_lost", "age_varying"]

# The formats to which a key applies, where it does not apply to all.
_FORMATS_OF: dict[str, tuple[str | None, ...]] = {
    "cycles": ("nhanes",),
    "linked_mortality": ("nhanes", "nhis"),
    "release": ("nhanes", "nhis"),
    "bmi_measure": (None,),
    "columns": (None,),
    "codes": (None,),
    "missing": (None,),
}


class Cohort(AgeVaryingOptions, Entry):
    id: Name
    path: Text
    format: Literal["nhanes", "nhis", "ipums_nhis"] | None = None
    source: Text | None = None
    simulated: bool = False
    cycles: OneOrMore[AnyCycleKey] = []
    linked_mortality: Text | None = None
    release: Literal[2011, 2015, 2019] | None = None
    models: Annotated[OneOrMore[Model], Field(min_length=1)] | None = None
    life_tables: Text | None = None
    population: Name | None = None
    mortality_year: Year = "latest"
    never_smokers_only: bool = False
    drop_first_years: float = Field(default=0, ge=0, le=50)
    ties: Literal["efron", "breslow"] = "efron"
    weighted: bool = True
    bmi_measure: Literal["measured", "self_reported", "corrected"] | None = None
    bmi_range: Annotated[list[Bmi], AfterValidator(rising)] = Field(
        default=[10, 60], min_length=2, max_length=2
    )
    single_psu: Literal["adjust", "certainty", "fail"] = "adjust"
    columns: Annotated[dict[str, Text], keys_among(follow_up.COLUMNS)] = {}
    codes: Annotated[dict[str, Codes], keys_among(follow_up.CODES)] = {}
    missing: Annotated[dict[str, Codes], keys_among(follow_up.COLUMNS)] = {}

    @property
    def has_life_tables(self) -> bool:
        return bool(self.life_tables or self.population)

    @property
    def risk_sets(self) -> list[str]:
        """The names of the risk sets that its Cox models become."""
        if self.models and "cox" not in self.models:
            return []
        return [f"{self.id}_cox", f"{self.id}_cox_never_smokers"]

    @model_validator(mode="after")
    def _check_cohort(self) -> Self:
        for key, formats in _FORMATS_OF.items():
            if key in self.model_fields_set and self.format not in formats:
                kind = f'format = "{self.format}"' if self.format else "a table with no format"
                raise ValueError(f"'{key}' does not apply to {kind}. Remove it, or change format")
        if self.format == "nhanes" and not self.cycles:
            raise ValueError("it names no NHANES cycles. Add, say, cycles = [1999, 2001, 2003]")
        for cycle in self.cycles:
            if cycle in NOT_LINKED:
                raise ValueError(
                    f"NCHS has not linked the cycle {cycle} to deaths. Use 1988 and 1999 to 2017"
                )
        if self.life_tables and self.population:
            raise ValueError("life_tables and population both name its life tables. Keep one")
        if "years_of_life_lost" in (self.models or ()) and not self.has_life_tables:
            raise ValueError(
                "years_of_life_lost needs life tables. Add life_tables with the path of a file, "
                "or population with the name of one in [[mortality]]"
            )
        if "mortality_year" in self.model_fields_set and not self.has_life_tables:
            raise ValueError("mortality_year picks a year of life tables. Add them, or remove it")
        if clash := follow_up.code_with_two_meanings(self.codes):
            raise ValueError(f"the code {clash}. Mend codes")
        return self
