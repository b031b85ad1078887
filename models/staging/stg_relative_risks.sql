with categories as (
    select * from {{ source('raw', 'risk_categories') }}
),

slopes as (
    select * from {{ source('raw', 'risk_slopes') }}
),

-- A risk per 5 units is 1 below BMI 25, and is read at the midpoint of each 2.5 units up to 60.
steps as (
    select
        case when numbers.step > 0 then 22.5 + 2.5 * numbers.step end::double as bmi_from,
        case when numbers.step < 14 then 25 + 2.5 * numbers.step end::double as bmi_below,
        greatest(2.5 * numbers.step - 1.25, 0)::double / 5 as exponent
    from range(15) as numbers (step)
),

from_slopes as (
    select
        slopes.risk_set,
        slopes.cause,
        slopes.sex,
        slopes.age_start,
        slopes.age_end,
        steps.bmi_from,
        steps.bmi_below,
        power(slopes.per_5_units, steps.exponent) as relative_risk,
        power(slopes.lower_95, nullif(steps.exponent, 0)) as lower_95,
        power(slopes.upper_95, nullif(steps.exponent, 0)) as upper_95,
        slopes.citation,
        false as is_target,
        true as is_risk_approximated
    from slopes
    cross join steps
),

combined as (
    select * from categories
    union all by name
    select * from from_slopes
)

select
    dense_rank() over (order by risk_set, cause, sex, age_start)::integer as schedule_id,
    row_number() over (
        order by risk_set, cause, sex, age_start, bmi_from nulls first, bmi_below
    )::integer as category_id,
    risk_set,
    cause,
    sex,
    age_start,
    age_end,
    bmi_from,
    bmi_below,
    relative_risk,
    lower_95,
    upper_95,
    citation,
    is_target as is_declared_target,
    is_risk_approximated,
    log_covariances,
    optimum,
    log_slope,
    log_slope_error
from combined
