from typing import Any

from lifegap.analysis.arrays import by_draw
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.life_tables.trends import MeanRisks, changes_due_to_bmi
from lifegap.analysis.life_tables.years_lost import RATE_COLUMNS, Rates


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    chance = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    drawn = dbt.ref("int_fraction_draws").select("fraction_id, draw, mean_risk")
    whole = by_draw(len(dbt.ref("int_fractions")), draws, drawn.to_arrow_reader())
    parts = dbt.ref("int_cause_parts").filter("schedule_id is not null").order("part_id").df()
    drawn = dbt.ref("int_cause_fraction_draws").select("part_id, draw, mean_risk")
    mean_risks = MeanRisks(whole, parts, by_draw(len(parts), draws, drawn.to_arrow_reader()))
    rates = Rates(dbt.ref("int_life_tables").select(RATE_COLUMNS).df(), chance)
    return changes_due_to_bmi(dbt.ref("int_trend_steps").df(), rates, mean_risks)
