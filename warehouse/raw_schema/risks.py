"""Published relative risks."""

from sqlalchemy import ARRAY, Boolean, Double, Integer, String

from lifegap.raw_schema.tables import AGE_RANGE, BMI_RANGE, LIMITS, table

risk_sets = table("risk_sets", {"risk_set": String, "position": Integer}, {"description": String})
risk_categories = table(
    "risk_categories",
    {
        "risk_set": String,
        "sex": String,
        "relative_risk": Double,
        "citation": String,
        "is_target": Boolean,
        "is_risk_approximated": Boolean,
    },
    {**AGE_RANGE, **BMI_RANGE, **LIMITS, "log_covariances": ARRAY(Double)},
)
risk_slopes = table(
    "risk_slopes",
    {"risk_set": String, "sex": String, "hazard_ratio_per_5": Double, "citation": String},
    {**AGE_RANGE, **LIMITS},
)
allison_inputs = table(
    "allison_inputs",
    {
        "study_id": String,
        "risk_set": String,
        "year": Integer,
        **dict.fromkeys(("adults", "total_deaths", "share", "hazard_ratio"), Double),
    },
    {**BMI_RANGE, **LIMITS},
)
