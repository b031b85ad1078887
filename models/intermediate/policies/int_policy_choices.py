from typing import Any

from lifegap.analysis.scenarios.value import choices


def model(dbt: Any, session: Any) -> Any:
    (study,) = dbt.source("raw", "study").df().itertuples()
    thresholds = dbt.source("raw", "thresholds").df()
    options = dbt.ref("int_policy_options").to_arrow_table().to_pandas()
    return choices(options, study, thresholds["threshold"].tolist())
