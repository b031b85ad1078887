from typing import Any

from lifegap.analysis.scenarios.value import comparisons


def model(dbt: Any, session: Any) -> Any:
    (study,) = dbt.source("raw", "study").df().itertuples()
    return comparisons(dbt.ref("int_policy_options").to_arrow_table().to_pandas(), study)
