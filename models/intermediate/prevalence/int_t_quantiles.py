from typing import Any

from scipy.special import stdtrit


def model(dbt: Any, session: Any) -> Any:
    variances = dbt.ref("int_prevalence_variances").filter("degrees_of_freedom > 0")
    rows = variances.select("degrees_of_freedom").distinct().df()
    return rows.assign(t_quantile=stdtrit(rows["degrees_of_freedom"].to_numpy(float), 0.975))
