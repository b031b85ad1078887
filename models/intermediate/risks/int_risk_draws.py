from typing import Any

from lifegap.analysis.bootstrap.risks import risk_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    return risk_draws(dbt.ref("int_risk_categories").df(), draws, seed)
