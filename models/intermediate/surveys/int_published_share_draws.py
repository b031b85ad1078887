from typing import Any

from lifegap.analysis.bootstrap.borrowing import Borrower, lender_of
from lifegap.analysis.bootstrap.published import published_share_draws


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    bins = dbt.ref("int_bmi_bins").filter("bmi_bin > 0").order("bmi_bin").df()
    borrowers = dbt.source("raw", "borrowers").select("survey_id", *Borrower._fields).fetchall()
    lender = lender_of(
        dbt.source("raw", "age_patterns").df(),
        dbt.source("raw", "age_pattern_corrections").df(),
        dbt.source("raw", "age_pattern_errors").order("row_index").df(),
        dbt.source("raw", "bmi_shapes").order("row_index").df(),
    )
    keys = "survey_id, bmi_measure, sex, age_start"
    domains = dbt.ref("int_domains").select(f"{keys}, domain_id")
    placed = dbt.ref("int_published_ages").join(domains, keys, "left")
    ages = placed.select("band_id, domain_id, pattern_row, weight").order("1, 2, 3").df()
    return published_share_draws(
        dbt.ref("stg_published_shares").df(),
        ages.assign(domain_id=ages["domain_id"].fillna(-1).astype(int)),
        {survey_id: Borrower(*fields) for survey_id, *fields in borrowers},
        lender,
        bins["bmi_from"].to_numpy(float),
        draws,
        seed,
    )
