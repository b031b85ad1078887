"""The keys of a [[projection]] entry."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from lifegap.ingest.nhanes.cycles import CYCLES, cycle_key, poolable
from lifegap.ingest.nhanes.histories import CYCLE_YEARS, WITH_RECALL
from lifegap.ingest.options import Entry, Name, OneOrMore, Text
from lifegap.study.fields import Named

STEP_YEARS = 10
MAX_YEARS = 100


def _with_recall(name: object) -> str:
    if (key := cycle_key(name, CYCLES)) not in WITH_RECALL:
        raise ValueError(
            f"NHANES {CYCLES[key].label} has no recalled weight of ten years before, on which a "
            'projection rests. Choose from the cycles 1999 to 2017 and "2017-2020"'
        )
    return key


RecallCycle = Annotated[str, BeforeValidator(_with_recall)]
Cycles = Annotated[OneOrMore[RecallCycle], Field(min_length=1), AfterValidator(poolable)]


class Projection(Entry, Named):
    path: Text
    population: Name = "USA"
    cycles: Cycles = ["1999", "2001", "2003", "2005", "2007"]
    base_cycle: RecallCycle = "2009"
    until: int = 2040
    mortality_year: int | None = Field(default=None, gt=0, lt=10_000)
    periods: list[Cycles] | None = None
    risks: Name | None = None
    lung_cancer: Text | None = None
    cohort_smoking: Text | None = None
    smoking_coefficients: Text | None = None
    first_cohort: int = Field(default=1890, ge=1800, le=1940, multiple_of=5)

    @property
    def base_year(self) -> int:
        return CYCLE_YEARS[self.base_cycle] + 1

    @property
    def last_year(self) -> int:
        """Return the year of the last whole step that `until` leaves room for."""
        return self.until - (self.until - self.base_year) % STEP_YEARS

    @property
    def baseline_year(self) -> int:
        return self.mortality_year or CYCLE_YEARS[self.base_cycle]

    @model_validator(mode="after")
    def _check(self) -> Self:
        first, last = self.base_year + STEP_YEARS, self.base_year + MAX_YEARS
        if not first <= self.until <= last:
            if self.until < self.base_year:
                fault = "before"
            else:
                fault = "less than ten years after" if self.until < first else "too long after"
            raise ValueError(
                f"the horizon, until = {self.until}, is {fault} the base year, {self.base_year} "
                f"(NHANES {CYCLES[self.base_cycle].label}). Set until from {first} to {last}"
            )
        smoking_keys = {"cohort_smoking", "smoking_coefficients", "first_cohort"}
        for key in sorted(smoking_keys & self.model_fields_set):
            if not self.lung_cancer:
                raise ValueError(
                    f"it has {key} but no lung_cancer, through which smoking is projected. "
                    f"Add the path of WHO's export, or remove {key}"
                )
        if self.periods:
            poolable([key for period in self.periods for key in period])
            years = [CYCLE_YEARS[key] for period in self.periods for key in period]
            if years != sorted(set(years)):
                raise ValueError(
                    "its periods overlap or are out of order. List them from the earliest, as in "
                    "periods = [[1999, 2001], [2007]]"
                )
        return self
