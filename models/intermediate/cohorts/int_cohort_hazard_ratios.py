from typing import Any

from lifegap.analysis.cohorts.fits import hazard_ratios


def model(dbt: Any, session: Any) -> Any:
    return hazard_ratios(
        dbt.ref("int_cohort_fits").df(),
        dbt.ref("int_cohort_people").select("member_id, bmi, died").df(),
        dbt.ref("int_cohort_sample_members").filter("exclusion_reason is null").df(),
    )
