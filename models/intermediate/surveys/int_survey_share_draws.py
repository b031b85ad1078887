from typing import Any

from lifegap.analysis.bootstrap.borrowing import lender_of
from lifegap.analysis.bootstrap.classes import class_dividers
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
    in_classes = dbt.source("raw", "surveys").filter("bmi_cuts is not null")
    domains = (
        in_classes.select("survey_id, bmi_cuts")
        .join(dbt.source("raw", "borrowers"), "survey_id")
        .join(dbt.ref("int_domains"), "survey_id")
        .select("*, least(greatest((age_start + age_end - 1) // 20, 2), 8) - 2 as pattern_row")
        .df()
    )
    dividers = {}
    if len(domains):
        lender = lender_of(
            dbt.source("raw", "age_patterns").df(),
            dbt.source("raw", "age_pattern_corrections").df(),
            dbt.source("raw", "age_pattern_errors").order("row_index").df(),
            dbt.source("raw", "bmi_shapes").order("row_index").df(),
        )
        edges = dbt.ref("int_bmi_bins").filter("bmi_bin > 0").order("bmi_bin").df()["bmi_from"]
        dividers = class_dividers(domains, lender, edges.to_numpy(float), draws, seed)
    if resample == "respondents":
        return survey_share_draws(by_respondent(cells), {}, corrected, bins, draws, seed, dividers)
    replicated = dbt.source("raw", "surveys").filter("replicate_method is not null")
    scales = dict(replicated.select("survey_id, replicate_scales").fetchall())
    return survey_share_draws(cells, scales, corrected, bins, draws, seed, dividers)
