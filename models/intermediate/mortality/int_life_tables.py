from typing import Any

from lifegap.analysis.life_tables.populations import life_tables


def model(dbt: Any, session: Any) -> Any:
    age_groups = dbt.ref("int_age_groups").df()
    return life_tables(dbt.ref("int_pooled_mortality").df(), age_groups["age_end"].max())
