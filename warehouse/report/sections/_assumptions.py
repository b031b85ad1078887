"""What the study assumes of each scenario: its effect and, for a policy, its timing and price."""

from typing import Any

from lifegap.ingest.errors import joined
from lifegap.output import counted
from lifegap.report.results import Results
from lifegap.report.wording import number, span
from lifegap.study.scenario import Scenario

_FROM_PARTS = "As in its parts"


def currency(db: Results) -> str:
    """Return the name of the study's money, or words that stand for it if it has none."""
    named = db.rows("select currency from scenario_appraisals limit 1")["currency"].dropna()
    return str(next(iter(named), "currency units"))


def scenarios(db: Results) -> list[Any]:
    """Return the rows of the table `scenarios`, with None for what a scenario does not state."""
    rows = db.rows("from scenarios").astype(object)
    return list(rows.where(rows.notna(), None).itertuples(index=False))


def effect(db: Results, scenario: Any, names: dict[str, str]) -> str:
    """Return whom the scenario reaches and how their BMI changes, given each scenario's name."""
    subgroups = [
        db.label("subgroup", code) for code in (scenario.subgroups or "").split("; ") if code
    ]
    if scenario.combine:
        parts = ", then ".join(f"\u201c{names[id_]}\u201d" for id_ in scenario.combine.split("; "))
        return parts + f", in {joined(subgroups)}" * bool(subgroups)
    stated = scenario._asdict() | {"subgroups": subgroups}
    if scenario.distribution_of:
        stated["distribution_of"] = db.survey_name(scenario.distribution_of)
    said = Scenario.model_construct(**stated).in_words()
    if scenario.effect_lower_95 is None:
        return said
    limits = [scenario.effect_lower_95, scenario.effect_upper_95]
    if scenario.shift_bmi is not None and scenario.shift_bmi <= 0:
        limits = [-limit for limit in reversed(limits)]  # the words give the size of the fall
    unit = "%" * (scenario.weight_loss_pct is not None)
    return f"{said} (95% interval of the effect: {span(limits, 'g')}{unit})"


def timing(scenario: Any) -> str:
    parts = []
    if scenario.phase_in_years > 1:
        parts.append(f"phased in over {scenario.phase_in_years} years")
    if scenario.lag_years:
        parts.append(f"risk follows with a lag of {counted(scenario.lag_years, 'year')}")
    if scenario.stop_year:
        parts.append(f"withdrawn in {scenario.stop_year:.0f}")
    otherwise = _FROM_PARTS.lower() if scenario.combine else "full effect at once"
    return f"{scenario.start_year:.0f} to {scenario.until:.0f}; {'; '.join(parts) or otherwise}"


def price(scenario: Any, money: str) -> str:
    costs = {
        "a year for each person reached": scenario.cost_per_person_year,
        "a year for the whole programme": scenario.cost_per_year,
    }
    parts = [
        f"{number(cost, ',.15g')} {money} {unit}"
        for unit, cost in costs.items()
        if cost is not None
    ]
    said = ", plus ".join(parts) or (_FROM_PARTS if scenario.combine else "Not stated")
    if scenario.cost_lower_95 is None:
        return said
    limits = span([scenario.cost_lower_95, scenario.cost_upper_95], ".0%")
    return f"{said} (95% interval: {limits} of that)"
