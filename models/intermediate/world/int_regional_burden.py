from typing import Any

from lifegap.analysis.arrays import by_draw
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.burden import GROUP_COLUMNS, Deaths
from lifegap.analysis.life_tables.years_lost import Rates
from lifegap.analysis.regions import regional_burden


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    (age,) = dbt.source("raw", "life_expectancy_ages").min("age").fetchone()
    drawn = dbt.ref("int_fraction_draws").select("fraction_id, draw, attributable_fraction")
    fractions = by_draw(len(dbt.ref("int_fractions")), draws, drawn.to_arrow_reader())
    members = dbt.ref("int_region_members").select("region_period_id, total_id")
    groups = dbt.ref("int_death_groups").select(GROUP_COLUMNS).join(members, "total_id")
    deaths = Deaths(dbt.ref("int_death_factors").df(), draws)
    exact = RandomDeaths(dbt.ref("int_sample_periods").limit(0).df(), draws, seed)
    rates = Rates(dbt.ref("int_region_rates").df(), exact)
    return regional_burden(groups.df(), fractions.__getitem__, deaths, rates, age)
