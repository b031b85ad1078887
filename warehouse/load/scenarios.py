"""Loading a study's scenarios."""

from lifegap import shipped
from lifegap.load.raw import TABLES, RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.scenario import Scenario, check_scenarios
from lifegap.study.survey import Survey

_KEYS = (
    "shift_bmi double, weight_loss_pct double, cap_bmi double, distribution_of text, "
    "bmi_at_least double, sex text, age_start int, age_end int, subgroups text[], "
    "effect_lower_95 double, effect_upper_95 double, start_year int, until int, "
    "phase_in_years int, lag_years int, stop_year int, cost_per_person_year double, "
    "cost_per_year double"
)
SCENARIOS = raw_table(
    "scenarios",
    "scenario_id text, description text, to_optimum bool, uptake double, is_cost_illustrative bool",
    f"{_KEYS}, combine text[]",
)
SCENARIO_STEPS = raw_table(
    "scenario_steps",
    "scenario_id text, step_index int, step_id text, to_optimum bool, uptake double",
    _KEYS,
)
SCENARIO_SURVEYS = raw_table("scenario_surveys", "scenario_id text, survey_id text")
POLICIES = raw_table("policies", "scenario_id text, start_year int, until int")
MEAN_BMI = raw_table("mean_bmi", "mean_bmi double, share double")


def _row(scenario: Scenario, table: str) -> dict[str, object]:
    row = scenario.model_dump(include=set(TABLES[table]))
    row["subgroups"] = scenario.subgroups if scenario.subgroups not in ([], ["all"]) else None
    if scenario.bmi_at_least is not None:
        row["bmi_at_least"] = round(scenario.bmi_at_least, 6)  # as BMI and the bins' edges are
    if scenario.effect_95:
        row["effect_lower_95"], row["effect_upper_95"] = sorted(scenario.effect_95)
    return row


def _applies(scenario: Scenario, survey: Survey) -> bool:
    return not scenario.surveys or not {survey.id, survey.entry_id}.isdisjoint(scenario.surveys)


def load_scenarios(raw: RawWriter, file: StudyFile) -> None:
    check_scenarios(file)
    if file.study.scenario:
        raw.insert(MEAN_BMI, raw.shipped(shipped.MEAN_BMI, "mean_bmi"))
    for scenario in file.study.scenario:
        steps, id_ = scenario.steps(file), {"scenario_id": scenario.id}
        of_parts = "; then ".join(step.description or step.in_words() for step in steps)
        summary = {
            "description": scenario.description or of_parts,
            "is_cost_illustrative": any(part.costs_are_illustrative for part in (scenario, *steps)),
        }
        raw.insert(SCENARIOS, [_row(scenario, SCENARIOS) | summary], **id_)
        for index, step in enumerate(steps):
            row = _row(step, SCENARIO_STEPS)
            raw.insert(SCENARIO_STEPS, [row], step_index=index, step_id=step.id, **id_)
        if years := [year for step in steps for year in (step.start_year, step.until) if year]:
            raw.insert(POLICIES, [{"start_year": min(years), "until": max(years)}], **id_)
        surveys = [s for s in file.study.survey if all(_applies(o, s) for o in (scenario, *steps))]
        if not surveys:
            problem = "its parts have no survey in common"
            raise file.error(scenario.location, problem, "Mend their key surveys.")
        raw.insert(SCENARIO_SURVEYS, [{"survey_id": survey.id} for survey in surveys], **id_)
