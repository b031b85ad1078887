from typing import Any

from lifegap.analysis.projection.resampling import Bootstrap, total_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    bootstrap = Bootstrap(dbt.ref("int_projection_units").df(), draws, seed)
    return total_draws(dbt.ref("int_projection_cells").order("all").df(), bootstrap)
