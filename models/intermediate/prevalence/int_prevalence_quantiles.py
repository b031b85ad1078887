from typing import Any

from lifegap.analysis.bootstrap.proportions import proportion_quantiles


def model(dbt: Any, session: Any) -> Any:
    from_respondents = dbt.ref("int_prevalence_errors").filter("respondents is not null")
    return proportion_quantiles(from_respondents.df())
