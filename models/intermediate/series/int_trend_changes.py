from typing import Any

from lifegap.analysis.arrays import by_draw
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.life_tables.trends import changes_due_to_bmi
from lifegap.analysis.life_tables.years_gained import RATE_COLUMNS, Rates


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    random_deaths = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    drawn = dbt.ref("int_fraction_draws").select("fraction_id, draw, attributable_fraction")
    fractions = by_draw(len(dbt.ref("int_fractions")), draws, drawn.to_arrow_reader())
    return changes_due_to_bmi(
        dbt.ref("int_trend_years").select("total_id, trend_id, year, is_forecast").df(),
        dbt.ref("int_trend_parts").order("total_id, age_start, cause").df(),
        Rates(dbt.ref("int_life_tables").select(RATE_COLUMNS).df(), random_deaths),
        fractions,
    )
