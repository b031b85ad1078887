from typing import Any

from lifegap.analysis.projection.risks import risk_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    return risk_draws(dbt.ref("int_projection_risk_terms").df(), draws, seed)
