from typing import Any

import pandas as pd
import pyarrow as pa

from lifegap.analysis.bootstrap.factors import indirect_share_draws, table_share_draws
from lifegap.analysis.bootstrap.surveys import by_respondent, survey_share_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed, resample = dbt.source("raw", "study").select("draws, seed, resample").fetchone()
    factors, domains = dbt.source("raw", "factors"), dbt.ref("int_factor_domains")
    shares = dbt.source("raw", "factor_shares").join(factors, "factor")
    shares = shares.select(
        "* exclude (age_start, age_end), age_start as band_start, "
        "list_position(levels, level) as level_number"
    )
    keys = "factor, survey_id, sex, age_start"
    placed = dbt.ref("int_factor_table_ages").join(
        domains.filter("smokers is null").select(f"{keys}, domain_id"), keys
    )
    drawn = [
        table_share_draws(
            placed.join(shares, "factor, survey_id, sex, band_start").df(), draws, seed
        ),
        indirect_share_draws(domains.filter("smokers is not null").df(), draws),
    ]
    order = "domain_id, by_value, replicate, stratum, psu, bmi_bin"
    cells = dbt.ref("int_factor_cells").order(order).df()
    replicated = dbt.source("raw", "surveys").filter("replicate_method is not null")
    scales = dict(replicated.select("survey_id, replicate_scales").fetchall())
    uncorrected = pd.DataFrame(columns=["population", "format"])
    for factor, levels in factors.select("factor, len(levels)").fetchall():
        own = cells[cells["factor"] == factor]
        design = (by_respondent(own), {}) if resample == "respondents" else (own, scales)
        drawn.append(
            survey_share_draws(*design, uncorrected, levels, draws, seed, kind=f"of {factor}")
        )
    return pa.concat_tables(drawn)
