from typing import Any

from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.life_tables.years_lost import years_lost_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.ref("stg_study").select("draws, seed").fetchone()
    chance = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    in_order = dbt.ref("int_fraction_draws").order("fraction_id, draw")
    fractions = in_order.select("attributable_fraction").fetchnumpy()["attributable_fraction"]
    return years_lost_draws(
        dbt.ref("int_result_groups").df(), dbt.ref("int_life_tables").df(), fractions, chance
    )
