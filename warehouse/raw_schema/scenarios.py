"""What-if scenarios."""

from sqlalchemy import String

from lifegap.raw_schema.tables import table

scenarios = table("scenarios", {"scenario_id": String})
