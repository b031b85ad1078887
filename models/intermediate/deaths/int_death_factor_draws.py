from typing import Any

from lifegap.analysis.bootstrap.deaths import RandomDeaths, age_group_factor_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    chance = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    tables = dbt.ref("int_life_tables").filter(f"{bool(chance.names)}").df()
    return age_group_factor_draws(tables, dbt.ref("int_age_groups").df(), chance)
