from typing import Any

from lifegap.analysis.arrays import by_draw
from lifegap.analysis.bootstrap.deaths import DeathFactors, RandomDeaths
from lifegap.analysis.life_tables.years_gained import RATE_COLUMNS, Rates
from lifegap.analysis.totals.figures import (
    MEMBER_COLUMNS,
    PART_COLUMNS,
    TOTAL_COLUMNS,
    Core,
    figures,
)


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    periods = dbt.ref("int_sample_periods").df()
    life_tables = dbt.ref("int_life_tables").select(RATE_COLUMNS)
    life_tables = life_tables.union(dbt.ref("int_region_rates").select(RATE_COLUMNS))
    core = Core(
        dbt.ref("int_parts").select(PART_COLUMNS).df(),
        dbt.ref("int_amounts").select("part_id, measure, amount").to_arrow_table(),
        dbt.ref("int_members").select(MEMBER_COLUMNS).df(),
        dbt.ref("int_totals").select(TOTAL_COLUMNS).df(),
        dbt.ref("int_measure_totals").df(),
        DeathFactors(dbt.ref("int_death_factors").df(), draws),
        Rates(life_tables.df(), RandomDeaths(periods, draws, seed)),
    )
    drawn = dbt.ref("int_fraction_draws").select("fraction_id, draw, attributable_fraction")
    fractions = by_draw(len(dbt.ref("int_fractions")), draws, drawn.to_arrow_reader())
    return figures(core, [(None, fractions.__getitem__, core.totals)])
