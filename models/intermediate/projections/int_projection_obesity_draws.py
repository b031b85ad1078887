from typing import Any

from lifegap.analysis.projection.obesity import obesity_ratio_draws


def model(dbt: Any, session: Any) -> Any:
    populations = dbt.ref("int_projection_population_draws").df()
    return obesity_ratio_draws(populations, dbt.ref("int_projection_risk_draws").df())
