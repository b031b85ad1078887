with ratios as (
    select * from {{ ref('int_cohort_hazard_ratios') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
)

select
    ratios.cohort_id,
    ratios.sample,
    ratios.bmi_from,
    ratios.bmi_below,
    ratios.respondents,
    ratios.deaths,
    ratios.is_reference,
    ratios.is_reliable,
    ratios.hazard_ratio,
    ratios.lower_95,
    ratios.upper_95,
    cohorts.input_kind
from ratios
inner join cohorts using (cohort_id)
order by ratios.cohort_id, ratios.sample, ratios.bmi_from nulls first
