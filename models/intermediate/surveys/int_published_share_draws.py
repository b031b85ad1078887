from typing import Any

import numpy as np

from lifegap.analysis.bootstrap.published import published_share_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    bins = dbt.ref("int_bmi_bins").filter("bmi_bin > 0").order("bmi_bin").df()
    errors = dbt.source("raw", "bmi_template_errors").order("row_index").df()
    keys = "survey_id, bmi_measure, sex, age_start"
    domains = dbt.ref("int_domains").select(f"{keys}, domain_id")
    placed = dbt.ref("int_published_ages").join(domains, keys, "left")
    ages = placed.select("band_id, domain_id, template_row, weight").order("1, 2, 3").df()
    return published_share_draws(
        dbt.ref("stg_published_shares").df(),
        ages.assign(domain_id=ages["domain_id"].fillna(-1).astype(int)),
        dbt.source("raw", "bmi_template").df(),
        np.array(errors["covariances"].tolist()),
        bins["bmi_from"].to_numpy(float),
        draws,
        seed,
    )
