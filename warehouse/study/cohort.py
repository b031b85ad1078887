"""The keys of a [[cohort]] entry."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from lifegap.ingest.nhanes.cycles import NOT_LINKED
from lifegap.ingest.options import Codes, Name, OneOrMore, TableEntry, Text, keys_among
from lifegap.ingest.respondents import follow_up
from lifegap.study.database import DatabaseKeys
from lifegap.study.fields import Sampled, Year, rising

Model = Literal["cox", "cox_by_cause", "discrete_hazard", "years_of_life_lost", "age_varying"]

# The formats to which a key applies, where it does not apply to all.
_FORMATS_OF: dict[str, tuple[str | None, ...]] = {
    "cycles": ("nhanes",),
    "linked_mortality": ("nhanes", "nhis"),
    "release": ("nhanes", "nhis"),
    **dict.fromkeys(("years", "follow_up_until", "correct_bmi"), ("nhis", "ipums_nhis")),
    **dict.fromkeys(("bmi_measure", "columns", "codes", "missing", "header"), (None,)),
}
_MAX_KNOTS = 8
_YOUNGEST, _OLDEST = 18, 84
_LONGEST_LAG = 20
_YEARS_OF_PRIOR_ILLNESS = 5
# Each time scale's origin and its usual first knot.
_TIME_SCALES = {"since_40": (40, 45), "since_birth": (0, 40)}


def _survey_age(value: object) -> str:
    text = f"fixed_{value}" if type(value) is int else str(value)
    found = re.fullmatch(r"(fixed|attained_minus)_([0-9]{1,2})", text)
    if found:
        low, high = (_YOUNGEST, _OLDEST) if found[1] == "fixed" else (0, _LONGEST_LAG)
        if low <= int(found[2]) <= high:
            return f"{found[1]}_{int(found[2])}"
    raise ValueError(
        f'{value!r} is not an age at survey. Give one from "fixed_{_YOUNGEST}" to '
        f'"fixed_{_OLDEST}", or from "attained_minus_0" to "attained_minus_{_LONGEST_LAG}"'
    )


Knots = Annotated[
    list[Annotated[float, Field(ge=40, le=85)]],
    Field(min_length=2, max_length=_MAX_KNOTS),
    AfterValidator(rising),
]


class Cohort(TableEntry, DatabaseKeys, Sampled):
    path: Text
    format: Literal["nhanes", "nhis", "ipums_nhis"] | None = None
    linked_mortality: Text | None = None
    release: Literal[2011, 2015, 2019] | None = None
    models: Annotated[OneOrMore[Model], Field(min_length=1)] | None = None
    life_tables: Text | None = None
    mortality_year: Year = "latest"
    never_smokers_only: bool = False
    drop_first_years: float = Field(default=0, ge=0, le=50)
    ties: Literal["efron", "breslow"] = "efron"
    weighted: bool = True
    bmi_measure: Literal["measured", "self_reported", "corrected"] | None = None
    columns: Annotated[dict[str, Text], keys_among(follow_up.COLUMNS)] = {}
    codes: Annotated[dict[str, Codes], keys_among(follow_up.CODES)] = {}
    missing: Annotated[dict[str, Codes], keys_among(follow_up.COLUMNS)] = {}
    years: OneOrMore[Annotated[int, Field(ge=1986, le=2018)]] = []
    follow_up_until: int | None = Field(default=None, ge=1986, le=2100)
    correct_bmi: bool = True

    # Of the age-varying models.
    standard_deaths: Text | None = None
    standard_deaths_population: Name | None = None
    standard_year: int = Field(default=2000, gt=0, lt=10_000)
    survey_age: Annotated[str, BeforeValidator(_survey_age)] = "attained_minus_5"
    time_scale: Literal["since_40", "since_birth"] = "since_40"
    knots: Knots | None = None
    bmi_knots: Knots | None = None
    class_shares: Literal["deaths", "prevalence"] = "deaths"
    weight_prevalence: bool = False

    def wants(self, model: Model, has_inputs: bool = True) -> bool:
        """Return whether to fit `model`. Unless the cohort names its models, its inputs decide."""
        return model in self.models if self.models else has_inputs

    @property
    def has_life_tables(self) -> bool:
        return bool(self.life_tables or self.population)

    @property
    def risk_sets(self) -> list[str]:
        """Return the names of the risk sets that the cohort's Cox models become."""
        return [f"{self.id}_cox", f"{self.id}_cox_never_smokers"] if self.wants("cox") else []

    def risk_set_by_cause(self, has_causes: bool) -> str | None:
        """Return the name of the risk set by cause that the cohort gives, if it gives one.

        Only NCHS's files have causes of death, and only a study that `has_causes` uses them.
        """
        is_fitted = self.wants("cox_by_cause", has_causes and bool(self.format))
        return f"{self.id}_cox_by_cause" if is_fitted else None

    @property
    def allows_for_prior_illness(self) -> bool:
        """Whether its fits leave out enough of the follow-up to allow for prior illness.

        The published cohorts that allow for prior illness leave out the first five years' deaths.
        """
        return self.drop_first_years >= _YEARS_OF_PRIOR_ILLNESS

    @property
    def time_origin(self) -> int:
        return _TIME_SCALES[self.time_scale][0]

    @property
    def baseline_knots(self) -> list[float]:
        return self.knots or [_TIME_SCALES[self.time_scale][1], 60, 75, 85]

    @property
    def effect_knots(self) -> list[float]:
        return self.bmi_knots or [_TIME_SCALES[self.time_scale][1], 85]

    @model_validator(mode="after")
    def _check_cohort(self) -> Self:
        foreign = [key for key, formats in _FORMATS_OF.items() if self.format not in formats]
        self.check_format(self.format, foreign)
        for cycle in self.cycles:
            if cycle in NOT_LINKED:
                raise ValueError(
                    f"NCHS has not linked the cycle {cycle} to deaths. Use 1988 and 1999 to 2017"
                )
        if self.wants("cox_by_cause", has_inputs=False) and not self.format:
            raise ValueError(
                "cox_by_cause needs the causes of death of NHANES or NHIS. Set format, or remove it"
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
        follow_up.check_codes(self.codes)
        if self.standard_deaths and self.standard_deaths_population:
            raise ValueError(
                "it has both standard_deaths and standard_deaths_population. Keep one of them"
            )
        if min(self.baseline_knots[0], self.effect_knots[0]) <= self.time_origin:
            raise ValueError(
                "time starts at age 40, where its logarithm allows no knot. Use knots above 40"
            )
        return self
