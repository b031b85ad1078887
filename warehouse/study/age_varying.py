"""The keys of a [[cohort]] entry that set its age-varying models, and those of NHIS."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from lifegap.ingest.options import Name, OneOrMore, Section, Text
from lifegap.study.fields import rising

_MAX_KNOTS = 8
_YOUNGEST, _OLDEST = 18, 84
_LONGEST_LAG = 20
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


class AgeVaryingOptions(Section):
    standard_deaths: Text | None = None
    standard_deaths_population: Name | None = None
    standard_year: int = Field(default=2000, gt=0, lt=10_000)
    survey_age: Annotated[str, BeforeValidator(_survey_age)] = "attained_minus_5"
    time_scale: Literal["since_40", "since_birth"] = "since_40"
    knots: Knots | None = None
    bmi_knots: Knots | None = None
    class_shares: Literal["deaths", "prevalence"] = "deaths"
    weight_prevalence: bool = False

    years: OneOrMore[Annotated[int, Field(ge=1986, le=2018)]] = []
    follow_up_until: int | None = Field(default=None, ge=1986, le=2100)
    correct_bmi: bool = True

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
    def _check_age_varying(self) -> Self:
        if self.standard_deaths and self.standard_deaths_population:
            raise ValueError(
                "it has both standard_deaths and standard_deaths_population. Keep one of them"
            )
        if min(self.baseline_knots[0], self.effect_knots[0]) <= self.time_origin:
            raise ValueError(
                "time starts at age 40, where its logarithm allows no knot. Use knots above 40"
            )
        if getattr(self, "format", None) not in ("nhis", "ipums_nhis"):
            for key in sorted({"years", "follow_up_until", "correct_bmi"} & self.model_fields_set):
                raise ValueError(
                    f"'{key}' applies only to the formats nhis and ipums_nhis. Remove it"
                )
        return self
