from typing import Any

from lifegap.analysis.projection.resampling import Bootstrap
from lifegap.analysis.projection.transitions import transition_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    bootstrap = Bootstrap(dbt.ref("int_projection_units").df(), draws, seed)
    ages = dbt.ref("int_projection_mean_ages").select("projection_id, mean_age").fetchall()
    moves = dbt.ref("int_projection_moves").order("all").df()
    return transition_draws(moves, dict(ages), bootstrap)
