from typing import Any

from lifegap.analysis.projection.populations import population_draws


def model(dbt: Any, session: Any) -> Any:
    return population_draws(
        dbt.source("raw", "projections").df(),
        dbt.ref("int_projection_total_draws").df(),
        dbt.ref("int_projection_transition_draws").df(),
        dbt.ref("int_projection_death_rates").df(),
        dbt.ref("int_projection_risk_draws").df(),
    )
