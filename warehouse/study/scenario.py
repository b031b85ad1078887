"""The keys of a [[scenario]] entry."""

from typing import Literal, Self

from pydantic import Field, model_validator

from lifegap.ingest.errors import listed
from lifegap.ingest.options import Name, OneOrMore, Section, Text

_CHANGES = ("shift_bmi", "weight_loss_pct", "cap_bmi", "to_optimum", "distribution_of")


class Scenario(Section):
    id: Name
    description: Text | None = None
    shift_bmi: float | None = Field(default=None, ge=-100, le=100)
    weight_loss_pct: float | None = Field(default=None, ge=0, le=90)
    cap_bmi: float | None = Field(default=None, ge=10)
    to_optimum: bool = False
    distribution_of: Name | None = None
    bmi_at_least: float | None = Field(default=None, ge=0)
    uptake: float = Field(default=1, ge=0)
    sex: Literal["female", "male"] | None = None
    age_start: int | None = Field(default=None, ge=0, le=200)
    age_end: int | None = Field(default=None, ge=0, le=200)
    surveys: OneOrMore[Name] = []

    @model_validator(mode="after")
    def _check(self) -> Self:
        values = {key: getattr(self, key) for key in _CHANGES}
        changes = [key for key, value in values.items() if value is not None and value is not False]
        if not changes:
            raise ValueError(f"it does not say what changes. Add one of: {listed(_CHANGES)}")
        if len(changes) > 1:
            raise ValueError(f"it has {' and '.join(changes)}. Give each a [[scenario]] of its own")
        if self.distribution_of and self.bmi_at_least is not None:
            raise ValueError(
                "distribution_of replaces everyone's BMI, so bmi_at_least cannot apply. Remove one"
            )
        if self.uptake > 1:
            raise ValueError(f"uptake is {self.uptake:g}, but it is a share. Write 20% as 0.2")
        if self.weight_loss_pct and self.weight_loss_pct < 1:
            raise ValueError(
                f"weight_loss_pct is {self.weight_loss_pct:g}, which may be meant as a share. "
                "Write 15% as 15; for a loss under 1%, use shift_bmi"
            )
        if self.age_end is not None and self.age_end <= (self.age_start or 0):
            raise ValueError("age_end is not past age_start. Give the first age that is left out")
        return self
