"""The options and inputs of the age-varying models."""

from sqlalchemy import ARRAY, Boolean, Double, Integer, String

from lifegap.raw_schema.tables import table

age_varying_options = table(
    "age_varying_options",
    {
        "cohort_id": String,
        "time_origin": Integer,
        "knots": ARRAY(Double),
        "bmi_knots": ARRAY(Double),
        "survey_age": String,
        "class_shares": String,
        "weight_prevalence": Boolean,
        "standard_year": Integer,
    },
)
age_varying_standard_deaths = table(
    "age_varying_standard_deaths",
    {"cohort_id": String, "race": String, "sex": String, "age": Integer, "deaths": Double},
)
age_varying_corrections = table("age_varying_corrections", {"cohort_id": String})
