from typing import Any

from lifegap.analysis.life_tables.trends import period_slopes
from lifegap.analysis.totals.comparisons import KeptDraws


def model(dbt: Any, session: Any) -> Any:
    return period_slopes(
        dbt.ref("int_trend_periods").df(),
        dbt.ref("int_trend_years").select("total_id, trend_id, year, life_expectancy").df(),
        KeptDraws(dbt.ref("int_trend_changes").select("total_id, draws").to_arrow_table()),
    )
