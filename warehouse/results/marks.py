"""The labels of results that rest on simulated, approximated or borrowed inputs."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from lifegap.ingest.errors import joined


@dataclass(frozen=True)
class Label:
    mark: str
    text: str
    column: str
    value: object = True
    unless: str = ""  # a column whose own label says this too

    def applies(self, row: Mapping[str, object]) -> bool:
        return row.get(self.column) == self.value and row.get(self.unless) is not True


SIMULATED = Label(
    "!", "Based on simulated data, which describe no real population.", "input_kind", "simulated"
)
LABELS = (
    SIMULATED,
    Label(
        "*",
        "From a published table, with detail by age and BMI borrowed from NHANES 2003-2008, a US "
        "survey.",
        "is_borrowed",
    ),
    Label(
        "+",
        "From a published table, not from respondents.",
        "input_kind",
        "published_table",
        unless="is_borrowed",
    ),
    Label("\u2020", "Risks are approximated from a risk per 5 BMI units.", "is_risk_approximated"),
    Label(
        "\u2021", "Death rates by single year of age are approximated.", "is_mortality_approximated"
    ),
    Label(
        "\u00a7", "A subgroup borrows its whole population's death rates.", "is_mortality_borrowed"
    ),
    Label(
        "\u00b6",
        "Unreliable: the data are too thin to support it.",
        "is_reliable",
        False,
    ),
)
_ERRORS = {
    "sampling": "sampling error",
    "risks": "error in the risks",
    "deaths": "chance in the counts of deaths",
    "lung cancer model": "error in the model of lung cancer",
    "smoking coefficients": "error in smoking's effect on other causes",
}


def errors_included(interval_includes: Iterable[object]) -> str:
    """Values of the column `interval_includes`, in words; empty if they include nothing."""
    held = {own for own in interval_includes if isinstance(own, str) and own != "nothing"}
    kinds = [re.split(", | and ", own) for own in sorted(held, key=lambda own: (-len(own), own))]
    kinds = [[_ERRORS.get(error, error) for error in kind] for kind in kinds]
    errors = list(dict.fromkeys(error for kind in kinds for error in kind))
    always = [error for error in errors if all(error in kind for kind in kinds)]
    others = [error for error in errors if error not in always]
    if not others:
        return joined(always) + " alone" * (len(always) == 1) if always else ""
    if not always:
        return f"{joined(others)}, where each is known"
    return f"{joined(always)} and, for some figures, {joined(others)}"
