from typing import Any

from lifegap.analysis.projection.smoking import cohort_effect_fits


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    cells = dbt.ref("int_projection_lung_cells").filter("variant = 'main'").order("all").df()
    return cohort_effect_fits(cells, draws, seed)
