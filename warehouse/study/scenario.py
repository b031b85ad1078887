"""The keys of a [[scenario]] entry."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from lifegap.ingest.errors import joined, listed, quoted, suggestion
from lifegap.ingest.options import Name, OneOrMore, Text, as_code
from lifegap.study.fields import Named
from lifegap.study.survey import Survey

if TYPE_CHECKING:
    from lifegap.study.file import StudyFile

# Each scenario repeats every life table.
MAX_SCENARIOS = 30

_SIZES = ("shift_bmi", "weight_loss_pct", "cap_bmi")
_CHANGES = (*_SIZES, "to_optimum", "distribution_of", "hold_bmi_at", "combine")
_OF_PARTS = ("bmi_at_least", "uptake", "sex", "age_start", "age_end")
_TIMING = ("start_year", "until", "phase_in_years", "lag_years", "stop_year")
_COSTS = ("cost_per_person_year", "cost_per_year")
# A person may take any subset of a combination's steps, and every subset is computed.
_MAX_STEPS = 4
_MAX_YEARS = 500

Calendar = Annotated[int, Field(ge=1000, le=9999)]


class Scenario(Named):
    description: Text | None = None
    shift_bmi: float | None = Field(default=None, ge=-100, le=100)
    weight_loss_pct: float | None = Field(default=None, ge=0, le=90)
    cap_bmi: float | None = Field(default=None, ge=10)
    to_optimum: bool = False
    distribution_of: Name | None = None
    hold_bmi_at: Calendar | None = None
    bmi_at_least: float | None = Field(default=None, ge=0)
    uptake: float = Field(default=1, ge=0)
    sex: Literal["female", "male"] | None = None
    age_start: int | None = Field(default=None, ge=0, le=200)
    age_end: int | None = Field(default=None, ge=0, le=200)
    surveys: OneOrMore[Name] = []
    subgroups: OneOrMore[Annotated[Name, BeforeValidator(as_code)]] = []
    combine: Annotated[OneOrMore[Name], Field(min_length=1)] | None = None
    effect_95: Annotated[list[float], Field(min_length=2, max_length=2)] | None = None

    start_year: Calendar | None = None
    until: Calendar | None = None
    phase_in_years: int = Field(default=1, ge=1, le=_MAX_YEARS)
    lag_years: int = Field(default=0, ge=0, le=_MAX_YEARS)
    stop_year: Calendar | None = None
    cost_per_person_year: float | None = Field(default=None, ge=-1e15, le=1e15)
    cost_per_year: float | None = Field(default=None, ge=-1e18, le=1e18)
    cost_95: Annotated[list[float], Field(min_length=2, max_length=2)] | None = None
    costs_are_illustrative: bool = False

    @model_validator(mode="after")
    def _check(self) -> Self:
        values = {key: getattr(self, key) for key in _CHANGES}
        changes = [key for key, value in values.items() if value is not None and value is not False]
        if not changes:
            raise ValueError(f"it does not say what changes. Add one of: {listed(_CHANGES)}")
        if len(changes) > 1:
            raise ValueError(
                f"it has {' and '.join(changes)}. Give each a [[scenario]], and combine those"
            )
        if (self.distribution_of or self.hold_bmi_at) and self.bmi_at_least is not None:
            raise ValueError(
                f"{changes[0]} replaces everyone's BMI, so bmi_at_least cannot apply. Remove one"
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
        for key in sorted(self.model_fields_set.intersection(_OF_PARTS)) if self.combine else ():
            raise ValueError(f"a combination has no {key} of its own. Give it to its parts")
        return self

    @model_validator(mode="after")
    def _check_effect(self) -> Self:
        sizes = [getattr(self, key) for key in _SIZES if getattr(self, key) is not None]
        if self.effect_95 and not sizes:
            raise ValueError(f"effect_95 is the interval of {joined(_SIZES, 'or')}. Remove it")
        if self.effect_95 and not min(self.effect_95) <= sizes[0] <= max(self.effect_95):
            raise ValueError(
                f"effect_95 does not hold the change, {sizes[0]:g}. Give its limits in the same "
                "units, and with the same sign"
            )
        return self

    @model_validator(mode="after")
    def _check_costs(self) -> Self:
        if self.cost_95 and not 0 < min(self.cost_95) <= 1 <= max(self.cost_95):
            raise ValueError(
                "cost_95 is not a pair of multiples around 1. For costs that may be 20% lower or "
                "30% higher, write [0.8, 1.3]"
            )
        if self.cost_95 and not (self.combine or self.has_costs):
            raise ValueError(f"cost_95 is the interval of {joined(_COSTS, 'or')}. Add one of them")
        if self.hold_bmi_at and self.until and self.until <= self.hold_bmi_at:
            raise ValueError("until is not past hold_bmi_at, so nothing would change. Raise until")
        return self

    @property
    def has_costs(self) -> bool:
        return any(getattr(self, key) is not None for key in _COSTS)

    def timing_fault(self, is_timed: bool) -> tuple[str, str, str] | None:
        """Return the key, problem and remedy of a fault in the scenario's years, if it has one.

        `is_timed` says that it is combined with a policy over time, and so must be one too.
        """
        start, until = self.start_year, self.until
        if start is None or until is None:
            lacking = "start_year" if start is None else "until"
            problem = f"it makes a policy over time, but {self.id} has no {lacking}"
            given = [key for key in (*_TIMING, *_COSTS) if key in self.model_fields_set]
            given += ["combine"] * is_timed
            return (given[0], problem, "Give both start_year and until.") if given else None
        if not 0 <= until - start <= _MAX_YEARS:
            problem = (
                f"{until} is {'before' if until < start else 'too far past'} start_year, {start}"
            )
            return "until", problem, f"Give the policy's last year, within {_MAX_YEARS} of that."
        if self.stop_year is not None and not start < self.stop_year <= until + 1:
            problem = f"{self.stop_year} is not after start_year, {start}, and by until, {until}"
            return "stop_year", problem, "Give the first year without the policy, or remove it."
        return None

    def steps(self, file: "StudyFile", within: Sequence[str] = ()) -> list["Scenario"]:
        """Return the scenario's changes in order: itself, or the parts that it combines.

        The parts take any timing and subgroups that the combination sets. `within` are the
        combinations that led here, by which a circle is found.
        """
        if not self.combine:
            return [self]
        known, location = (
            {entry.id: entry for entry in file.study.scenario},
            f"{self.location}, key 'combine'",
        )
        steps: list[Scenario] = []
        for id_ in self.combine:
            if id_ in (*within, self.id):
                problem = f"it names itself: {' names '.join([*within, self.id, id_])}"
                raise file.error(location, problem, "Name only other scenarios.")
            if not (part := known.get(id_)):
                remedy = f"{suggestion(id_, known)}Use any of: {listed(known)}."
                raise file.error(location, f"{quoted(id_)} is not a scenario's id", remedy)
            if part.to_optimum or part.distribution_of or part.hold_bmi_at:
                problem = f"{id_} gives people no one BMI for the next change to start from"
                raise file.error(location, problem, f"Combine only {joined(_SIZES)}.")
            if part.combine and (part.has_costs or part.cost_95):
                problem = f"{id_} is a combination with costs of its own"
                raise file.error(location, problem, "Give the costs to its parts.")
            steps += part.steps(file, [*within, self.id])
            if len(steps) > _MAX_STEPS:
                problem = f"it has more than the limit of {_MAX_STEPS} changes"
                raise file.error(location, problem, "Combine fewer.")
        overrides = self.model_dump(include={*_TIMING, "subgroups"}, exclude_unset=True)
        return [step.model_copy(update=overrides) for step in steps]

    def _change_in_words(self) -> str:
        if self.shift_bmi is not None:
            return f"BMI {'rises' if self.shift_bmi > 0 else 'falls'} by {abs(self.shift_bmi):g}"
        if self.weight_loss_pct is not None:
            return f"Weight falls by {self.weight_loss_pct:g}%"
        if self.cap_bmi is not None:
            return f"BMI is held to at most {self.cap_bmi:g}"
        if self.to_optimum:
            return "BMI falls to the optimum"
        if self.hold_bmi_at:
            return f"BMI stays as it is in {self.hold_bmi_at}"
        return f"BMI is as in {self.distribution_of}"

    def in_words(self) -> str:
        """Return a description such as "Weight falls by 15% in 20% of women aged 50 to 69"."""
        who = {"female": "women", "male": "men", None: "people"}[self.sex]
        start, end = self.age_start, self.age_end
        if start and end:
            who += f" aged {start} to {end - 1}"
        elif start or end:
            who += f" aged {start} and over" if start else f" under {end}"
        if self.bmi_at_least is not None:
            who += f" with a BMI of {self.bmi_at_least:g} or more"
        if self.subgroups:
            who += f" of {joined(self.subgroups)}"
        if self.uptake < 1:
            who = f"{100 * self.uptake:g}% of {who}"
        return self._change_in_words() + ("" if who == "people" else f" in {who}")

    def faults(self, surveys: list[Survey], bounds: list[int]) -> Iterator[tuple[str, str, str]]:
        """Yield the key, problem and remedy wherever it does not fit the surveys or age groups."""
        ids, entries = [one.id for one in surveys], {one.entry_id for one in surveys}
        named = [("surveys", id_) for id_ in self.surveys if id_ not in entries]
        for key, id_ in [*named, ("distribution_of", self.distribution_of)]:
            if id_ and id_ not in ids:
                remedy = f"{suggestion(id_, ids)}Use one of: {listed(ids)}."
                yield key, f"{quoted(id_)} is not a survey's id", remedy
        for key, age, reaches_nobody in [
            ("age_start", self.age_start, (self.age_start or 0) >= bounds[-1]),
            ("age_end", self.age_end, (self.age_end or bounds[-1]) <= bounds[0]),
        ]:
            if reaches_nobody:
                problem = (
                    f"{age} leaves out all of the study's ages, {bounds[0]} to {bounds[-1] - 1}"
                )
                yield key, problem, "Change it, or extend age_groups."
            if age is not None and bounds[0] < age < bounds[-1] and age not in bounds:
                problem = f"{age} lies inside an age group, and a scenario reaches whole groups"
                yield key, problem, f"Use one of {listed(bounds)}, or add {age} to age_groups."


def check_scenarios(file: "StudyFile") -> None:
    """Refuse scenarios that do not fit the study.

    Call this after a survey of several countries has become one survey for each, with its id.
    """
    scenarios, surveys = file.study.scenario, file.study.survey
    if scenarios and not (surveys and file.study.mortality):
        problem = "a scenario changes a survey's BMI and so its deaths, but the study lacks one"
        raise file.error("[[scenario]]", problem, "Add a [[survey]] and its [[mortality]].")
    if len(scenarios) > MAX_SCENARIOS:
        problem = f"there are {len(scenarios)} scenarios, and the limit is {MAX_SCENARIOS}"
        raise file.error("[[scenario]]", problem, "Split them over several studies.")
    for scenario in scenarios:
        for key, problem, remedy in scenario.faults(surveys, file.study.age_groups):
            raise file.error(f"{scenario.location}, key '{key}'", problem, remedy)
    for scenario in sorted(scenarios, key=lambda entry: bool(entry.combine)):
        steps = scenario.steps(file)
        is_timed = any(step.start_year for step in steps)
        for step in steps if is_timed else [*steps, scenario]:
            if fault := step.timing_fault(is_timed):
                raise file.error(f"{scenario.location}, key '{fault[0]}'", *fault[1:])
        if scenario.cost_95 and not any(part.has_costs for part in (scenario, *steps)):
            problem = "neither it nor its parts have a cost"
            raise file.error(
                f"{scenario.location}, key 'cost_95'", problem, "Add one, or remove it."
            )
        until = max(step.until or 0 for step in steps)
        if not until <= (last := file.study.follow_until or until) <= (until or last) + _MAX_YEARS:
            when = "before" if last < until else "too far past"
            problem = f"{last} is {when} the last year of the policy {scenario.id}, {until}"
            remedy = f"Give {until} or a little later, or remove it to follow everyone for life."
            raise file.error("key 'follow_until'", problem, remedy)
