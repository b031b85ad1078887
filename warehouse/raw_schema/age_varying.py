"""The options and inputs of the age-varying models."""

from sqlalchemy import String

from lifegap.raw_schema.tables import table

age_varying_options = table("age_varying_options", {"cohort_id": String})
