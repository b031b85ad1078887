"""Published tables of BMI shares."""

from sqlalchemy import Boolean, Double, Integer, String

from lifegap.raw_schema.tables import BMI_RANGE, LIMITS, table

published_shares = table(
    "published_shares",
    {
        "survey_id": String,
        "bmi_measure": String,
        "sex": String,
        "age_start": Integer,
        "is_age_standardized": Boolean,
        "share": Double,
    },
    {"age_end": Integer, **BMI_RANGE, **LIMITS, "respondents": Double},
)
bmi_template = table(
    "bmi_template",
    {
        "bmi_measure": String,
        "sex": String,
        "age_start": Integer,
        "bmi_at_least": Double,
        "share": Double,
    },
)
