from typing import Any

from lifegap.analysis.cohorts.fits import cohort_fits


def model(dbt: Any, session: Any) -> Any:
    return cohort_fits(
        dbt.source("raw", "cohort_samples").df(),
        dbt.source("raw", "cohorts").df(),
        dbt.ref("int_cohort_people").df(),
        dbt.ref("int_cohort_sample_members").filter("exclusion_reason is null").df(),
        dbt.ref("int_cohort_person_years").df(),
    )
