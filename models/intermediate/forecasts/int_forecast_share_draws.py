from typing import Any

from lifegap.analysis.forecasts.histories import forecast_share_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    surveyed, published = dbt.ref("int_survey_share_draws"), dbt.ref("int_published_share_draws")
    observed = surveyed.union(published).select("domain_id, draw, shares").sql_query()
    # The draws are read while the forecasts are being stored, so they need a cursor of their own.
    cursor = session.cursor()

    def share_draws(ids: list[int]) -> Any:
        rows = cursor.sql(observed).filter(f"domain_id between {min(ids)} and {max(ids)}")
        return rows.filter(f"domain_id in {ids}").to_arrow_table()

    domains, bins = dbt.ref("int_history_domains").df(), dbt.ref("int_bmi_bins").df()
    return forecast_share_draws(domains, share_draws, bins, draws, seed)
