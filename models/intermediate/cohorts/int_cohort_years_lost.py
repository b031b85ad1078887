from typing import Any

from lifegap.analysis.cohorts.years_lost import years_lost


def model(dbt: Any, session: Any) -> Any:
    return years_lost(
        dbt.ref("int_cohort_fits").df(),
        dbt.ref("int_cohort_people").select("member_id, age, bmi, survey_weight, died").df(),
        dbt.ref("int_cohort_sample_members").filter("exclusion_reason is null").df(),
        dbt.source("raw", "cohort_life_tables").df(),
        dbt.source("raw", "study").select("draws, seed").fetchone(),
    )
