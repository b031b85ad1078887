"""The labels of results that rest on simulated, approximated, inferred or borrowed inputs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from lifegap.ingest.errors import joined


@dataclass(frozen=True)
class Label:
    mark: str
    text: str
    column: str
    pattern: str = "True"  # which the column's value fits, as text
    unless: Sequence["Label"] = ()  # those that say this too

    def applies(self, row: Mapping[str, object]) -> bool:
        is_said = any(other.applies(row) for other in self.unless)
        return bool(re.fullmatch(self.pattern, str(row.get(self.column)))) and not is_said


INFERRED_RISKS = "preston_stokes_2010_inferred"

SIMULATED = Label(
    "!", "Based on simulated data, which describe no real population.", "input_kind", "simulated"
)
_BORROWED = Label(
    "*",
    "From a published table, with detail by age and BMI borrowed from NHANES 2003-2008, a US "
    "survey.",
    "is_borrowed",
)
_INFERRED = Label(
    "~",
    "Risks are inferred from Preston and Stokes's results, and are not the published table.",
    "risk_set",
    f"{INFERRED_RISKS}(_interpolated)?",
)
_MODELLED = Label(
    "\u00b0", "BMI is NCD-RisC's modelled estimate, and not a survey's.", "is_modelled"
)
_INTERPOLATED = Label(
    "\u2248", "Risks are interpolated between published categories.", "risk_set", ".*_interpolated"
)
LABELS = (
    SIMULATED,
    _MODELLED,
    _INTERPOLATED,
    _BORROWED,
    Label(
        "+",
        "From a published table, not from respondents.",
        "input_kind",
        "published_table",
        unless=[_BORROWED, _MODELLED],
    ),
    Label(
        "\u2020",
        "Risks are approximated from a risk per 5 BMI units.",
        "is_risk_approximated",
        unless=[_INFERRED, _INTERPOLATED],
    ),
    _INFERRED,
    Label("^", "Ages beyond the risk set's take its nearest risks.", "is_risk_extended"),
    Label(
        "\u2021",
        "Death rates by single year of age, or the shares of causes, are approximated.",
        "is_mortality_approximated",
    ),
    Label("\u00a7", "Death rates are borrowed from a wider population.", "is_mortality_borrowed"),
    Label("$", "The costs are illustrations, not estimates.", "is_cost_illustrative"),
    Label("#", "Death rates are the UN's projection.", "is_mortality_projected"),
    Label("\u00b6", "Unreliable: the data are too thin to support it.", "is_reliable", "False"),
)
_ERRORS = {
    "sampling": "sampling error",
    "borrowed detail": "error in the borrowed detail",
    "risks": "error in the risks",
    "deaths": "chance in the counts of deaths",
    "effect": "error in the size of the change",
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
