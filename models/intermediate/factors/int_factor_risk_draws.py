from typing import Any

from lifegap.analysis.bootstrap.risks import risk_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    levels = dbt.ref("int_factor_risks").select("*, level_number as category_id, null as optimum")
    return risk_draws(levels.df(), draws, seed)
