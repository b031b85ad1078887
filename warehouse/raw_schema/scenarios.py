"""What-if scenarios."""

from sqlalchemy import Boolean, Double, String

from lifegap.raw_schema.tables import AGE_RANGE, table

scenarios = table(
    "scenarios",
    {"scenario_id": String, "description": String, "to_optimum": Boolean, "uptake": Double},
    {
        "shift_bmi": Double,
        "weight_loss_pct": Double,
        "cap_bmi": Double,
        "distribution_of": String,
        "bmi_at_least": Double,
        "sex": String,
        **AGE_RANGE,
    },
)
scenario_surveys = table("scenario_surveys", {"scenario_id": String, "survey_id": String})
