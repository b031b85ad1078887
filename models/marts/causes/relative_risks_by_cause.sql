with schedules as (
    select * from {{ ref('int_risk_schedules') }}
    where cause is not null
),

categories as (
    select * from {{ ref('int_risk_categories') }}
)

select
    schedules.risk_set,
    schedules.cause,
    schedules.sex,
    schedules.band_start as age_start,
    categories.bmi_from,
    schedules.band_end as age_end,
    categories.bmi_below,
    categories.citation,
    -- Where the optimum is drawn, the category that is shown as the target is that of the estimate.
    if(
        categories.optimum is null,
        categories.is_target,
        coalesce(categories.bmi_from = categories.bmi_below, false)
    ) as is_target,
    categories.relative_risk,
    categories.lower_95,
    categories.upper_95,
    categories.is_risk_approximated,
    categories.is_simulated,
    schedules.is_risk_extended
from schedules
inner join categories on schedules.schedule_id = categories.schedule_id
order by
    schedules.risk_set, schedules.cause, schedules.sex, schedules.band_start,
    categories.category_id
