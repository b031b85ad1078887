"""Projections and their inputs."""

from sqlalchemy import Boolean, Double, Integer, String

from lifegap.raw_schema.tables import table

_ID = {"projection_id": String}

projections = table(
    "projections",
    {
        **_ID,
        "study_order": Integer,
        "population": String,
        "base_cycle": String,
        "base_year": Integer,
        "last_year": Integer,
        "mortality_year": Integer,
        "age_25_year": Integer,
        "input_kind": String,
    },
    {
        "risk_cohort_id": String,
        "smoking_series": String,
        "smoking_coefficients": String,
        "can_estimate_coefficients": Boolean,
        "first_cohort": Integer,
        "last_cohort": Integer,
    },
)
cycles = table(
    "projection_cycles",
    {**_ID, "sample": String, "cycle": String, "cycle_year": Integer, "midpoint": Double},
    {"period": String},
)
respondents = table(
    "projection_respondents",
    {
        **_ID,
        "cycle": String,
        "seqn": Integer,
        "stratum": Integer,
        "psu": Integer,
        "sex": String,
        "age": Integer,
        "is_top_coded": Boolean,
        "is_pregnant": Boolean,
        "examination_weight": Double,
        "interview_weight": Double,
    },
    {
        "bmi": Double,
        "height_cm": Double,
        "reported_height_cm": Double,
        "reported_weight_kg": Double,
        "weight_10_years_ago_kg": Double,
        "weight_at_25_kg": Double,
        "height_at_25_cm": Double,
        "has_smoked": Boolean,
        "has_quit": Boolean,
        "age_began_smoking": Double,
        "years_since_quitting": Double,
    },
)
mortality = table(
    "projection_mortality",
    {
        **_ID,
        "year": Integer,
        "sex": String,
        "age": Integer,
        "deaths": Double,
        "exposure": Double,
    },
)
risks = table(
    "projection_risks",
    {"model": String, "term": String, "other_term": String}
    | {"estimate": Double, "covariance": Double},
)
lung_cancer = table(
    "projection_lung_cancer",
    {
        **_ID,
        "country": String,
        "year": Integer,
        "sex": String,
        "age_start": Integer,
        "deaths": Double,
    },
    {"percent_of_deaths": Double, "deaths_per_100000": Double},
)
smoking = table(
    "projection_smoking",
    {**_ID, "sex": String, "birth_year": Integer, "age": Integer, "prevalence": Double},
)
translation = table(
    "projection_translation",
    {**_ID, "sex": String, "age_start": Integer, "coefficient": Double},
)
