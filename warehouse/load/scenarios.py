"""Loading a study's scenarios."""

from lifegap.ingest.errors import listed, quoted, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.scenario import Scenario

SCENARIOS = raw_table(
    "scenarios",
    "scenario_id text, description text, to_optimum bool, uptake double",
    "shift_bmi double, weight_loss_pct double, cap_bmi double, distribution_of text, "
    "bmi_at_least double, sex text, age_start int, age_end int",
)
SCENARIO_SURVEYS = raw_table("scenario_surveys", "scenario_id text, survey_id text")

# Each scenario can add a BMI bin for every cut of the risks, and repeats every life table.
MAX_SCENARIOS = 30


def _change_in_words(scenario: Scenario) -> str:
    if scenario.shift_bmi is not None:
        return (
            f"BMI {'rises' if scenario.shift_bmi > 0 else 'falls'} by {abs(scenario.shift_bmi):g}"
        )
    if scenario.weight_loss_pct is not None:
        return f"Weight falls by {scenario.weight_loss_pct:g}%"
    if scenario.cap_bmi is not None:
        return f"BMI is held just below {scenario.cap_bmi:g}"
    if scenario.to_optimum:
        return "BMI falls to the optimum"
    return f"BMI is as in {scenario.distribution_of}"


def in_words(scenario: Scenario) -> str:
    """Such as "Weight falls by 15% in 20% of women aged 50 to 69 with a BMI of 30 or more"."""
    who = {"female": "women", "male": "men", None: "people"}[scenario.sex]
    start, end = scenario.age_start, scenario.age_end
    if start and end:
        who += f" aged {start} to {end - 1}"
    elif start or end:
        who += f" aged {start} and over" if start else f" under {end}"
    if scenario.bmi_at_least is not None:
        who += f" with a BMI of {scenario.bmi_at_least:g} or more"
    if scenario.uptake < 1:
        who = f"{100 * scenario.uptake:g}% of {who}"
    return _change_in_words(scenario) + ("" if who == "people" else f" in {who}")


def _place(scenario: Scenario, key: str) -> str:
    return f"[[scenario]] {quoted(scenario.id)}, key '{key}'"


def _check_surveys(file: StudyFile, scenario: Scenario, ids: list[str]) -> None:
    named = [("surveys", id_) for id_ in scenario.surveys]
    for key, id_ in [*named, ("distribution_of", scenario.distribution_of)]:
        if id_ and id_ not in ids:
            remedy = f"{suggestion(id_, ids)}Use one of: {listed(ids)}."
            raise file.error(_place(scenario, key), f"{quoted(id_)} is not a survey's id", remedy)


def _check_ages(file: StudyFile, scenario: Scenario) -> None:
    bounds = file.study.age_groups
    for key, age, reaches_nobody in [
        ("age_start", scenario.age_start, (scenario.age_start or 0) >= bounds[-1]),
        ("age_end", scenario.age_end, (scenario.age_end or bounds[-1]) <= bounds[0]),
    ]:
        if reaches_nobody:
            cause = f"{age} leaves out all of the study's ages, {bounds[0]} to {bounds[-1] - 1}"
            raise file.error(_place(scenario, key), cause, "Change it, or extend age_groups.")
        if age is not None and bounds[0] < age < bounds[-1] and age not in bounds:
            cause = f"{age} lies inside an age group, and a scenario reaches whole groups"
            remedy = f"Use one of {listed(map(str, bounds))}, or add {age} to age_groups."
            raise file.error(_place(scenario, key), cause, remedy)


def load_scenarios(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    """Load every [[scenario]]."""
    scenarios, ids = file.study.scenario, [survey.id for survey in file.study.survey]
    if scenarios and not (ids and file.study.mortality):
        cause = "a scenario changes a survey's BMI and so its deaths, but the study lacks one"
        raise file.error("[[scenario]]", cause, "Add a [[survey]] and its [[mortality]].")
    if len(scenarios) > MAX_SCENARIOS:
        cause = f"there are {len(scenarios)} scenarios, and the limit is {MAX_SCENARIOS}"
        raise file.error("[[scenario]]", cause, "Split them over several studies.")
    for scenario in scenarios:
        _check_surveys(file, scenario, ids)
        _check_ages(file, scenario)
        row = scenario.model_dump(exclude={"id", "surveys"})
        row["description"] = scenario.description or in_words(scenario)
        if scenario.bmi_at_least is not None:
            row["bmi_at_least"] = round(scenario.bmi_at_least, 6)  # as BMI and the bins' edges are
        raw.insert(SCENARIOS, [row], scenario_id=scenario.id)
        applied_to = [{"survey_id": id_} for id_ in scenario.surveys or ids]
        raw.insert(SCENARIO_SURVEYS, applied_to, scenario_id=scenario.id)
