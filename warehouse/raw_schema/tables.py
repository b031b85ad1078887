"""How the raw schema's tables are declared."""

from typing import Any

from sqlalchemy import Column, Double, Integer, MetaData, Table

SCHEMA = "raw"
metadata = MetaData(schema=SCHEMA)


def table(name: str, required: dict[str, Any], optional: dict[str, Any] | None = None) -> Table:
    return Table(
        name,
        metadata,
        *(Column(column, kind, nullable=False) for column, kind in required.items()),
        *(Column(column, kind) for column, kind in (optional or {}).items()),
    )


LIMITS = {"lower_95": Double, "upper_95": Double}
BMI_RANGE = {"bmi_from": Double, "bmi_below": Double}
AGE_RANGE = {"age_start": Integer, "age_end": Integer}
