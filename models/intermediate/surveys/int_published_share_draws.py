from typing import Any

import numpy as np

from lifegap.analysis.bootstrap.published import published_share_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.ref("stg_study").select("draws, seed").fetchone()
    bins = dbt.ref("int_bmi_bins").filter("bmi_bin > 0").order("bmi_bin").df()
    errors = dbt.ref("stg_bmi_template_errors").order("place").df()
    return published_share_draws(
        dbt.ref("stg_published_shares").df(),
        dbt.ref("int_published_ages").df(),
        dbt.ref("int_domains").df(),
        dbt.ref("stg_bmi_template").df(),
        np.array(errors["covariances"].tolist()),
        bins["bmi_from"].to_numpy(float),
        draws,
        seed,
    )
