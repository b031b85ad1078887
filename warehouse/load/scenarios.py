"""Loading a study's scenarios."""

from lifegap import shipped
from lifegap.ingest.errors import listed
from lifegap.load.raw import TABLES, RawWriter, raw_table
from lifegap.load.surveys.history import LEAST_SPAN
from lifegap.study.file import StudyFile
from lifegap.study.scenario import Scenario, check_scenarios
from lifegap.study.survey import Survey

_KEYS = (
    "shift_bmi double, weight_loss_pct double, cap_bmi double, distribution_of text, "
    "bmi_at_least double, sex text, age_start int, age_end int, subgroups text[], "
    "effect_lower_95 double, effect_upper_95 double, start_year int, until int, "
    "phase_in_years int, lag_years int, stop_year int, cost_per_person_year double, "
    "cost_per_year double, cost_lower_95 double, cost_upper_95 double, hold_bmi_at int"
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
    if scenario.cost_95:
        row["cost_lower_95"], row["cost_upper_95"] = sorted(scenario.cost_95)
    return row


def _applies(scenario: Scenario, survey: Survey) -> bool:
    return not scenario.surveys or not {survey.id, survey.entry_id}.isdisjoint(scenario.surveys)


def _with_forecasts(
    raw: RawWriter, file: StudyFile, scenario: Scenario, year: int, surveys: list[Survey]
) -> list[Survey]:
    """Return the surveys whose BMI can be held at its level of `year`. Refuse if there are none."""
    location = f"{scenario.location}, key 'hold_bmi_at'"
    if file.study.bmi_trend == "level":
        problem = 'with bmi_trend = "level" BMI does not change, so there is no rise to halt'
        raise file.error(location, problem, "Remove bmi_trend, or this scenario.")
    if not (histories := [survey.history for survey in surveys if survey.history]):
        problem = "the BMI of its surveys has no history, so there is no forecast to halt"
        remedy = (
            f"Use NCD-RisC's files, or a series whose years lie at least {LEAST_SPAN} apart, such "
            "as NHANES with each_cycle = true."
        )
        raise file.error(location, problem, remedy)
    kept = [one for one in surveys if one.history and one.history.earliest_year <= year]
    if not kept:
        first = min(history.earliest_year for history in histories)
        raise file.error(location, f"BMI is not known before {first}", "Give that year or later.")
    if not (scenario.until or any((survey.own_year or 0) > year for survey in kept)):
        problem = f"the study has no year after {year}, so holding BMI would change nothing"
        remedy = "Give the scenario a start_year and until, or add later years to the series."
        raise file.error(location, problem, remedy)
    ids = {survey.id for survey in kept}
    if others := [survey.id for survey in surveys if survey.id not in ids]:
        message = (
            f"these surveys are left out, as they have no history of BMI from {year}: "
            f"{listed(others)}."
        )
        raw.note(scenario.subject, message, "warning")
    return kept


def load_scenarios(raw: RawWriter, file: StudyFile) -> None:
    check_scenarios(file)
    if file.study.scenario:
        raw.insert(MEAN_BMI, raw.shipped(shipped.MEAN_BMI, "mean_bmi"))
    for scenario in file.study.scenario:
        steps, id_ = scenario.steps(file), {"scenario_id": scenario.id}
        of_parts = "; and ".join(step.description or step.in_words() for step in steps)
        of_parts = of_parts.replace("; and Weight falls", "; and weight falls")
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
        if scenario.hold_bmi_at:
            surveys = _with_forecasts(raw, file, scenario, scenario.hold_bmi_at, surveys)
        raw.insert(SCENARIO_SURVEYS, [{"survey_id": survey.id} for survey in surveys], **id_)
