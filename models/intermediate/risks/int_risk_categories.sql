with published as (
    select * from {{ ref('stg_relative_risks') }}
),

fitted as (
    select * from {{ ref('int_cohort_risks') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

taken as (
    select
        count(distinct schedule_id) as schedules,
        count(*) as categories
    from published
),

-- A fitted set's target is its reference: which category is lowest is partly chance.
risks as (
    select * from published
    union all by name
    select
        fitted.*,
        'all' as sex,
        false as is_risk_approximated,
        (taken.schedules + dense_rank() over (
            order by fitted.risk_set, fitted.cause
        ))::integer as schedule_id,
        (taken.categories + row_number() over (
            order by fitted.risk_set, fitted.cause, fitted.bmi_from nulls first
        ))::integer as category_id
    from fitted
    cross join taken
),

-- The reference has a risk of 1 and, unless intervals are floated, no interval.
ranked as (
    select
        *,
        row_number() over (
            partition by schedule_id
            order by is_declared_target desc, relative_risk asc, category_id desc
        ) as rank_by_risk,
        row_number() over (
            partition by schedule_id
            order by
                is_declared_target desc,
                abs(relative_risk - 1) asc,
                coalesce(upper_95 > lower_95, false) asc,
                category_id desc
        ) as rank_as_reference,
        row_number() over (
            partition by schedule_id
            order by is_declared_target desc, coalesce(bmi_from, 0) < 25 desc, category_id desc
        ) as rank_below_25,
        bool_and(coalesce(upper_95 > lower_95, false)) over (
            partition by schedule_id
        ) as is_floated
    from risks
)

select
    ranked.category_id,
    ranked.schedule_id,
    ranked.risk_set,
    ranked.cause,
    ranked.sex,
    ranked.age_start,
    ranked.age_end,
    ranked.bmi_from,
    ranked.bmi_below,
    ranked.relative_risk,
    ranked.lower_95,
    ranked.upper_95,
    ranked.citation,
    ranked.is_risk_approximated,
    coalesce(ranked.is_simulated, false) as is_simulated,
    ranked.log_covariances,
    case
        -- People move to one BMI, whichever cause they would die of.
        when ranked.cause is not null then ranked.rank_below_25 = 1
        when study.target = 'reference' then ranked.rank_as_reference = 1
        else ranked.rank_by_risk = 1
    end as is_target,
    case
        when ranked.log_covariances is not null then null
        when ranked.is_risk_approximated then 1  -- every category moves with the one slope
        when ranked.is_floated then 0
        else study.risk_correlation
    end as correlation
from ranked
cross join study
