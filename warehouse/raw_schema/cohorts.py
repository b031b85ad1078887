"""Respondents linked to deaths."""

from sqlalchemy import BigInteger, Boolean, Double, Integer, String

from lifegap.raw_schema.tables import table

cohorts = table(
    "cohorts",
    {
        "cohort_id": String,
        "input_kind": String,
        "source": String,
        "bmi_measure": String,
        "bmi_min": Double,
        "bmi_max": Double,
        "years_lost_bmi_max": Double,
        "never_smokers_only": Boolean,
        "entry_months": Double,
        "ties": String,
        "is_weighted": Boolean,
        "single_psu": String,
        "has_bmi_column": Boolean,
        "has_smoking": Boolean,
        "has_race": Boolean,
        "has_education": Boolean,
        "has_bmi_at_25": Boolean,
    },
    {"release": Integer, "life_table_source": String, "is_mortality_approximated": Boolean},
)
cohort_samples = table(
    "cohort_samples",
    {"cohort_id": String, "model": String, "sample": String, "is_main_sample": Boolean},
    {
        "risk_set": String,
        "race": String,
        "sex": String,
        "smoking": String,
        "first_survey_year": Integer,
        "last_survey_year": Integer,
        "last_follow_up_year": Integer,
    },
)
cohort_members = table(
    "cohort_members",
    {"cohort_id": String, "source_row": BigInteger},
    {
        "stratum": String,
        "psu": String,
        "survey_weight": Double,
        "survey_year": Integer,
        "sex": String,
        **dict.fromkeys(("age", "bmi", "height_cm", "weight_kg", "bmi_at_25"), Double),
        "follow_up_months": Double,
        **dict.fromkeys(("died", "is_linked", "is_pregnant", "is_top_coded"), Boolean),
        **dict.fromkeys(("race", "smoking", "education", "marital_status", "income"), String),
        "region": String,
    },
)
cohort_life_tables = table(
    "cohort_life_tables",
    {
        "cohort_id": String,
        "race": String,
        "sex": String,
        "age": Integer,
        "death_probability": Double,
    },
)
