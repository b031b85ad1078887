from typing import Any

from lifegap.analysis.arrays import by_draw
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.burden import GROUP_COLUMNS, Deaths
from lifegap.analysis.causes import Parts, by_cause
from lifegap.analysis.life_tables.years_lost import RATE_COLUMNS, Rates


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    rows = dbt.ref("int_cause_parts").order("part_id").df()
    drawn = dbt.ref("int_cause_fraction_draws").select("part_id, draw, attributable_fraction")
    fractions = by_draw(rows["schedule_id"].count(), draws, drawn.to_arrow_reader())
    chance = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    return by_cause(
        dbt.ref("int_death_groups").select(GROUP_COLUMNS).df(),
        dbt.ref("int_result_groups").df(),
        Parts(rows[["part_id", "fraction_id", "cause", "share"]], fractions),
        Deaths(dbt.ref("int_death_factors").df(), draws),
        Rates(dbt.ref("int_life_tables").select(RATE_COLUMNS).df(), chance),
    )
