"""Loading a study's scenarios."""

from lifegap import shipped
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.scenario import check_scenarios

SCENARIOS = raw_table(
    "scenarios",
    "scenario_id text, description text, to_optimum bool, uptake double",
    "shift_bmi double, weight_loss_pct double, cap_bmi double, distribution_of text, "
    "bmi_at_least double, sex text, age_start int, age_end int",
)
SCENARIO_SURVEYS = raw_table("scenario_surveys", "scenario_id text, survey_id text")
MEAN_BMI = raw_table("mean_bmi", "mean_bmi double, share double")


def load_scenarios(raw: RawWriter, file: StudyFile) -> None:
    check_scenarios(file)
    if file.study.scenario:
        raw.insert(MEAN_BMI, raw.shipped(shipped.MEAN_BMI, "mean_bmi"))
    for scenario in file.study.scenario:
        row = scenario.model_dump(exclude={"id", "surveys"})
        row["description"] = scenario.description or scenario.in_words()
        if scenario.bmi_at_least is not None:
            row["bmi_at_least"] = round(scenario.bmi_at_least, 6)  # as BMI and the bins' edges are
        raw.insert(SCENARIOS, [row], scenario_id=scenario.id)
        applied_to = [
            {"survey_id": survey.id}
            for survey in file.study.survey
            if not scenario.surveys or {survey.id, survey.entry_id}.intersection(scenario.surveys)
        ]
        raw.insert(SCENARIO_SURVEYS, applied_to, scenario_id=scenario.id)
