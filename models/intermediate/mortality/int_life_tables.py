from typing import Any

from lifegap.analysis.period_tables import life_tables


def model(dbt: Any, session: Any) -> Any:
    mortality = dbt.ref("int_pooled_mortality").filter("is_for_life_table").df()
    return life_tables(mortality.rename(columns={"age_start": "age"}))
