from typing import Any

from lifegap.analysis.survey_draws import by_respondent, survey_share_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed, resample = dbt.source("raw", "study").select("draws, seed, resample").fetchone()
    cells = dbt.ref("int_domain_cells").order("domain_id, stratum, psu, bmi_bin").df()
    resampled = by_respondent(cells) if resample == "respondents" else cells
    return survey_share_draws(resampled, len(dbt.ref("int_bmi_bins")), draws, seed)
