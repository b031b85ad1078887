from typing import Any

from lifegap.analysis.cohorts.annual_deaths import annual_deaths, printed_deaths, survey_deaths


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.source("raw", "study").select("draws, seed, risk_correlation").fetchone()
    shares = dbt.ref("int_share_draws")
    surveys = (
        (own, shares.filter(f"domain_id in {own['domain_id'].unique().tolist()}").to_arrow_table())
        for _, own in dbt.ref("int_annual_death_groups").df().groupby("study_id")
    )
    return annual_deaths(
        printed_deaths(dbt.source("raw", "allison_inputs").df(), *settings),
        survey_deaths(
            surveys,
            dbt.ref("int_risk_categories").df(),
            dbt.ref("int_bmi_bins").df(),
            dbt.ref("int_risk_draws").to_arrow_table(),
        ),
    )
