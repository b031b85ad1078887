"""Respondents linked to deaths."""

from sqlalchemy import String

from lifegap.raw_schema.tables import table

cohorts = table("cohorts", {"cohort_id": String})
