from typing import Any

from lifegap.analysis.bootstrap.surveys import by_respondent, survey_share_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed, resample = dbt.source("raw", "study").select("draws, seed, resample").fetchone()
    bins = len(dbt.ref("int_bmi_bins"))
    order = "domain_id, by_value, replicate, stratum, psu, bmi_bin"
    cells = dbt.ref("int_domain_cells").order(order).df()
    if resample == "respondents":
        return survey_share_draws(by_respondent(cells), {}, bins, draws, seed)
    replicated = dbt.source("raw", "surveys").filter("replicate_method is not null")
    scales = dict(replicated.select("survey_id, replicate_scales").fetchall())
    return survey_share_draws(cells, scales, bins, draws, seed)
