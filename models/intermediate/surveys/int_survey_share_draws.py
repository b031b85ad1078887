from typing import Any

from lifegap.analysis.bootstrap.surveys import by_respondent, survey_share_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed, resample = dbt.source("raw", "study").select("draws, seed, resample").fetchone()
    bins = len(dbt.ref("int_bmi_bins"))
    order = "domain_id, by_value, replicate, stratum, psu, bmi_bin"
    cells = dbt.ref("int_domain_cells").order(order).df()
    samples = dbt.ref("int_samples").filter("correction_error is not null")
    corrected = samples.join(dbt.ref("int_domains"), "survey_id, subgroup, bmi_measure")
    corrected = (
        corrected.select("survey_id, domain_id, correction_error")
        .join(dbt.source("raw", "surveys").select("survey_id, population, format"), "survey_id")
        .df()
    )
    if resample == "respondents":
        return survey_share_draws(by_respondent(cells), {}, corrected, bins, draws, seed)
    replicated = dbt.source("raw", "surveys").filter("replicate_method is not null")
    scales = dict(replicated.select("survey_id, replicate_scales").fetchall())
    return survey_share_draws(cells, scales, corrected, bins, draws, seed)
