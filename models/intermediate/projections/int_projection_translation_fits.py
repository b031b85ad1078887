from typing import Any

from lifegap.analysis.projection.smoking import translation_fits


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    cells = dbt.ref("int_projection_translation_cells").order("all").df()
    return translation_fits(cells, draws, seed)
