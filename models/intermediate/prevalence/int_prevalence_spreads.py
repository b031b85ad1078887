from typing import Any

from lifegap.analysis.bootstrap.prevalence import prevalence_spreads


def model(dbt: Any, session: Any) -> Any:
    (draws,) = dbt.source("raw", "study").select("draws").fetchone()
    shares = dbt.ref("int_share_draws").select("domain_id, draw, shares")
    surveys = dbt.source("raw", "surveys").select("survey_id, population, bmi_cuts")
    terms = dbt.ref("int_prevalence_terms").join(surveys, "survey_id")
    terms = terms.filter("mart = 'prevalence' or bmi_cuts is not null")
    # Like a published table, respondents with only a class of BMI need the draws' errors.
    respondents = "case when bmi_cuts is null then respondents end as respondents"
    return prevalence_spreads(
        terms.select(f"estimate_id, domain_id, share, {respondents}, population").df(),
        dbt.ref("int_prevalence_pairs").select("estimate_id, baseline_id").df(),
        dbt.ref("int_bmi_bins").filter("is_prevalence_cut").df(),
        lambda low, high: shares.filter(f"domain_id between {low} and {high}").to_arrow_table(),
        draws,
    )
