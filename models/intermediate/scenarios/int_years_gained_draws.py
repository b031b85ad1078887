from typing import Any

from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.life_tables.years_lost import years_lost_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.ref("stg_study").select("draws, seed").fetchone()
    chance = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    in_order = dbt.ref("int_scenario_fraction_draws").order("scenario_fraction_id, draw")
    fractions = in_order.select("fraction_averted").fetchnumpy()["fraction_averted"]
    groups = dbt.ref("int_scenario_groups").df()
    groups = groups.assign(result_id=groups.impact_id, fraction_id=groups.scenario_fraction_id)
    years = years_lost_draws(groups, dbt.ref("int_life_tables").df(), fractions, chance)
    kept = years.select(["result_id", "draw", "years_lost"])
    return kept.rename_columns(["impact_id", "draw", "years_gained"])
