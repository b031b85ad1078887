"""Projections and their inputs."""

from sqlalchemy import String

from lifegap.raw_schema.tables import table

projections = table("projections", {"projection_id": String})
