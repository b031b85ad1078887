"""What a study may say: its keys, their defaults and their limits."""

from collections import Counter
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.options import Name, OneOrMore, Section, Text, as_list
from lifegap.study.cohort import Cohort
from lifegap.study.factor import Factor
from lifegap.study.fields import Memory, rising
from lifegap.study.mortality import Causes, Mortality
from lifegap.study.projection import Projection
from lifegap.study.risk_set import RiskSet
from lifegap.study.scenario import Calendar, Scenario
from lifegap.study.survey import Survey

MAX_DRAWS = 100_000
SMALLEST_CELL = 5
# Anyone can download these surveys' rows, so withholding a small group would protect nobody.
_PUBLIC_USE_FORMATS = ("nhanes", "nhanes_iii", "nhis", "ipums_nhis", "brfss", "cchs")
# The entries that stand under a [[heading]].
SECTIONS: dict[str, type[Section]] = {
    "survey": Survey,
    "mortality": Mortality,
    "causes": Causes,
    "risk_set": RiskSet,
    "factor": Factor,
    "cohort": Cohort,
    "projection": Projection,
    "scenario": Scenario,
}


def _share(rate: float) -> float:
    if rate > 0.5:
        raise ValueError(f"{rate:g} is no yearly rate. Write 3% as 0.03")
    return rate


def _cost(figures: list[float]) -> list[float]:
    if len(figures) not in (1, 3) or sorted(figures) != [*figures[1:2], figures[0], *figures[2:]]:
        raise ValueError("give a cost, or a cost with its limits, as in [3000, 2200, 4100]")
    return figures


class Study(Section):
    draws: int = Field(default=1000, ge=0, le=MAX_DRAWS)
    seed: int = Field(default=2010, ge=0, lt=2**63)
    reference: Name | None = None
    risk_sets: Annotated[OneOrMore[Name], Field(min_length=1)] | None = None
    risk_correlation: float = Field(default=0.5, ge=0, le=1)
    extend_risks: bool = False
    target: Literal["lowest_risk", "reference"] = "lowest_risk"
    age_groups: Annotated[list[Annotated[int, Field(ge=18, le=110)]], AfterValidator(rising)] = (
        Field(default=[50, 60, 70, 80, 90], min_length=2)
    )
    life_expectancy_at: OneOrMore[Annotated[int, Field(ge=0)]] = Field(default=[50], min_length=1)
    resample: Literal["design", "respondents"] = "design"
    random_deaths: bool = False
    keep_draws: bool = False
    premature_age: int = Field(default=75, ge=18, le=110)
    discount_rate: Annotated[float, Field(ge=0), AfterValidator(_share)] = 0.03
    health_discount_rate: Annotated[float, Field(ge=0), AfterValidator(_share)] | None = None
    mortality_decline_pct: float | None = Field(default=None, ge=-10, le=10)
    follow_until: Calendar | None = None
    bmi_trend: Literal["forecast", "level"] = "forecast"
    thresholds: OneOrMore[Annotated[float, Field(ge=0, le=1e15)]] = []
    smallest_cell: int | None = Field(default=None, ge=0, le=10**6)
    currency: Name | None = None
    disease_costs: dict[
        Name, Annotated[OneOrMore[Annotated[float, Field(gt=0, le=1e15)]], AfterValidator(_cost)]
    ] = {}
    standard_population: Name = "us_2000"
    models: Text | None = None
    threads: int | None = Field(default=None, ge=1, le=1024)
    memory_limit: Memory | None = None
    mortality: Annotated[list[Mortality], BeforeValidator(as_list)] = []
    causes: Annotated[list[Causes], BeforeValidator(as_list)] = []
    survey: Annotated[list[Survey], BeforeValidator(as_list)] = []
    risk_set: Annotated[list[RiskSet], BeforeValidator(as_list)] = []
    factor: Annotated[list[Factor], BeforeValidator(as_list)] = []
    cohort: Annotated[list[Cohort], BeforeValidator(as_list)] = []
    projection: Annotated[list[Projection], BeforeValidator(as_list)] = []
    scenario: Annotated[list[Scenario], BeforeValidator(as_list)] = []

    @property
    def reference_id(self) -> str | None:
        """Return the id of the reference survey.

        By default it is the first survey. If that is a series, it is the latest survey of the
        series' first population.
        """
        firsts = [survey.id for survey in self.survey if survey.line == self.survey[0].line]
        return self.reference or (firsts[-1] if firsts else None)

    @property
    def follows_bmi(self) -> bool:
        """Return whether a scenario needs the trend of BMI, where that has a history."""
        is_needed = any(entry.start_year or entry.hold_bmi_at for entry in self.scenario)
        return is_needed and self.bmi_trend == "forecast"

    @property
    def labels(self) -> dict[tuple[str, str], str]:
        """Return the readable names that the study gives, by column and code."""
        named = {("survey_id", entry.id): entry.label for entry in self.survey}
        named |= {("cohort_id", entry.id): entry.label for entry in self.cohort}
        named |= {("factor", entry.id): entry.label for entry in self.factor}
        for survey in self.survey:
            named |= {("subgroup", name): text for name, text in survey.subgroup_labels.items()}
        return {key: label for key, label in named.items() if label}

    def smallest_cell_of(self, entry: Survey | Cohort) -> int:
        """Return the fewest of the entry's respondents on whom a published figure may rest."""
        if self.smallest_cell is not None:
            return self.smallest_cell
        return 0 if entry.format in _PUBLIC_USE_FORMATS else SMALLEST_CELL

    @model_validator(mode="after")
    def _check_ids(self) -> Self:
        if not (self.survey or self.cohort or self.projection):
            raise ValueError("it has nothing to build. Add a [[survey]], with an id and a path")
        for name in ("survey", "factor", "cohort", "projection", "scenario"):
            counts = Counter(entry.id for entry in getattr(self, name))
            for id_ in (one for one, count in counts.items() if count > 1):
                raise ValueError(f"two {name}s have the id '{id_}'. Give each its own")
        ids = [survey.id for survey in self.survey]
        are_known = not any(survey.stands_for_several for survey in self.survey)
        if are_known and self.reference and self.reference not in ids:
            raise ValueError(
                f"reference = '{self.reference}' is not a survey's id. "
                f"{suggestion(self.reference, ids)}Use one of: {listed(ids)}"
            )
        return self

    @model_validator(mode="after")
    def _check_factors(self) -> Self:
        if self.factor and not self.survey:
            raise ValueError(
                "its [[factor]] is estimated for the populations of its surveys, and it has none. "
                "Add a [[survey]]"
            )
        for entry in self.causes:
            if entry.factor and entry.factor not in (factor.id for factor in self.factor):
                raise ValueError(
                    f"its [[causes]] are for the factor '{entry.factor}', which it does not have. "
                    "Add that [[factor]], or remove the key factor"
                )
        return self

    @property
    def causes_of_bmi(self) -> list[Causes]:
        """Return the [[causes]] that are not kept for another factor."""
        return [entry for entry in self.causes if not entry.factor]

    @model_validator(mode="after")
    def _check_mortality(self) -> Self:
        if self.mortality and max(self.life_expectancy_at) >= self.age_groups[-1]:
            raise ValueError(
                f"life_expectancy_at has {max(self.life_expectancy_at)}, but no death is "
                f"attributed from age {self.age_groups[-1]}. Lower it, or extend age_groups"
            )
        if self.disease_costs and not self.causes:
            raise ValueError(
                "its disease_costs need the number of people with each disease. Add [[causes]] "
                "that hold prevalence, such as an export of the GBD Results tool"
            )
        if self.causes and not (self.mortality and self.survey):
            raise ValueError(
                "its [[causes]] give only shares of deaths. Add a [[survey]], and the "
                "[[mortality]] that gives their number"
            )
        for survey in self.survey:
            if self.mortality and not (survey.population_name or survey.stands_for_several):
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
