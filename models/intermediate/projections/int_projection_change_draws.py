from typing import Any

from lifegap.analysis.projection.life_expectancy import change_draws


def model(dbt: Any, session: Any) -> Any:
    ratios = dbt.ref("int_projection_ratio_draws").df()
    return change_draws(ratios, dbt.ref("int_projection_death_rates").df())
