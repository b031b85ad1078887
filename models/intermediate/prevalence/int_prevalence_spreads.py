from typing import Any

from lifegap.analysis.bootstrap.prevalence import prevalence_spreads


def model(dbt: Any, session: Any) -> Any:
    (draws,) = dbt.source("raw", "study").select("draws").fetchone()
    shares = dbt.ref("int_share_draws").select("domain_id, draw, shares")
    surveys = dbt.source("raw", "surveys").select("survey_id, population")
    terms = dbt.ref("int_prevalence_terms").filter("mart = 'prevalence'").join(surveys, "survey_id")
    return prevalence_spreads(
        terms.select("estimate_id, domain_id, share, respondents, population").df(),
        dbt.ref("int_prevalence_pairs").select("estimate_id, baseline_id").df(),
        dbt.ref("int_bmi_bins").filter("is_prevalence_cut").df(),
        lambda low, high: shares.filter(f"domain_id between {low} and {high}").to_arrow_table(),
        draws,
    )
