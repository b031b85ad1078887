"""Mortality, and the years of it that each survey uses."""

from sqlalchemy import Double, Integer, String

from lifegap.raw_schema.tables import table

mortality = table(
    "mortality",
    {
        "population": String,
        "year": Integer,
        "sex": String,
        "statistic": String,
        "age_start": Integer,
        "value": Double,
    },
    {"age_end": Integer},
)
mortality_periods = table(
    "mortality_periods",
    {
        "survey_id": String,
        "subgroup": String,
        "year": Integer,
        "population": String,
        "years_pooled": Integer,
    },
)
