from typing import Any

from lifegap.analysis.bootstrap.deaths import DeathFactors
from lifegap.analysis.cohorts.annual_deaths import annual_deaths, printed_deaths, survey_deaths


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.source("raw", "study").select("draws, seed, risk_correlation").fetchone()
    shares = dbt.ref("int_share_draws")
    by_survey = dbt.ref("int_annual_death_groups").df().groupby("study_id")

    def shares_of(groups: Any) -> Any:
        domain_ids = groups["domain_id"].unique().tolist()
        return shares.filter(f"domain_id in {domain_ids}").to_arrow_table()

    surveys = ((groups, shares_of(groups)) for _, groups in by_survey)
    return annual_deaths(
        printed_deaths(dbt.source("raw", "allison_inputs").df(), *settings),
        survey_deaths(
            surveys,
            dbt.ref("int_risk_categories").df(),
            dbt.ref("int_bmi_bins").df(),
            dbt.ref("int_risk_draws").to_arrow_table(),
            DeathFactors(dbt.ref("int_death_factors").df(), settings[0]),
        ),
    )
