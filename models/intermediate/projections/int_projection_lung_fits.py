from typing import Any

from lifegap.analysis.projection.smoking import lung_cancer_fits


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    return lung_cancer_fits(dbt.ref("int_projection_lung_cells").order("all").df(), draws, seed)
