from typing import Any

from lifegap.analysis.life_tables.populations import life_tables


def model(dbt: Any, session: Any) -> Any:
    years = dbt.ref("int_outlook_periods").select("table_id as period_id, population, year")
    mortality = dbt.ref("stg_mortality").join(years.distinct(), "population, year").df()
    age_groups = dbt.ref("int_age_groups").df()
    tables = life_tables(mortality, age_groups["age_end"].max())
    return tables.rename_columns({"period_id": "table_id"})
