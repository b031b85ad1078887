from typing import Any

from lifegap.analysis.cohorts.fits import cohort_fits


def model(dbt: Any, session: Any) -> Any:
    return cohort_fits(
        dbt.ref("stg_cohort_samples").df(),
        dbt.ref("stg_cohorts").cross(dbt.ref("stg_study").select("smallest_cell")).df(),
        dbt.ref("int_cohort_people").df(),
        dbt.ref("int_cohort_sample_members").filter("exclusion_reason is null").df(),
        dbt.ref("int_cohort_person_years").df(),
    )
