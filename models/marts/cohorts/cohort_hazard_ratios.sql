with ratios as (
    select * from {{ ref('int_cohort_hazard_ratios') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
)

select
    ratios.* exclude (log_covariances),
    cohorts.input_kind
from ratios
inner join cohorts using (cohort_id)
order by ratios.cohort_id, ratios.sample, ratios.bmi_from nulls first
