"""The checks that stop a build, by the names under which a study's `accept` passes them."""

from typing import Self

from lifegap.ingest.errors import Advice, listed, suggestion

# docs/reference/checks.md gives each check's sign. A model names its check in check_name.
CHECKS = (
    "age_reached",
    "code_for_no_answer",
    "cohort_table",
    "counts_in_thousands",
    "died_swapped",
    "impossible_values",
    "life_expectancy_differs",
    "missing_weights",
    "mixed_units",
    "no_deaths",
    "one_cause",
    "other_country",
    "rate_leaps",
    "rates_do_not_rise",
    "risks_inverted",
    "risks_too_high",
    "risks_too_low",
    "several_countries",
    "several_years",
    "sexes_swapped",
    "too_few_deaths",
    "too_many_deaths",
    "weights_too_large",
    "wrong_replicate_method",
    "years_apart",
)


def known_check(name: str) -> str:
    if name not in CHECKS:
        remedy = f"{suggestion(name, CHECKS)}Use: {listed(CHECKS, len(CHECKS))}"
        raise ValueError(f"'{name}' is not the name of a check. {remedy}")
    return name


class Mistake(Advice):
    """A warning of a near-certain mistake. It stops a build unless the study accepts `check`."""

    check: str

    def __new__(cls, check: str, cause: str, remedy: str) -> Self:
        mistake = super().__new__(cls, cause, remedy)
        mistake.check = known_check(check)
        return mistake

    def __reduce__(self) -> tuple[object, ...]:
        return Mistake, (self.check, self.cause, self.remedy)
