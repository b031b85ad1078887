from typing import Any

from lifegap.analysis.arrays import by_draw
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.life_tables.years_lost import RATE_COLUMNS, Rates, years_lost_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    chance = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    drawn = dbt.ref("int_fraction_draws").select("fraction_id, draw, attributable_fraction")
    fractions = by_draw(len(dbt.ref("int_fractions")), draws, drawn.to_arrow_reader())
    rates = Rates(dbt.ref("int_life_tables").select(RATE_COLUMNS).df(), chance)
    return years_lost_draws(dbt.ref("int_result_groups").df(), rates, fractions)
