with published as (
    select * from {{ ref('stg_relative_risks') }}
),

fitted as (
    select * from {{ ref('int_cohort_risks') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

risk_sets as (
    select * from {{ source('raw', 'risk_sets') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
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
),

given as (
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
        ranked.optimum,
        ranked.log_slope,
        ranked.log_slope_error,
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
),

-- Under a set's first age, every category of its youngest schedule has a risk of 1.
young as (
    select
        given.* replace (  -- noqa: AM04
            given.category_id + (select max(others.category_id) from given as others)
                as category_id,
            given.schedule_id + (select max(others.schedule_id) from given as others)
                as schedule_id,
            null as age_start,
            risk_sets.first_age as age_end,
            1 as relative_risk,
            null as lower_95,
            null as upper_95,
            0 * given.log_slope as log_slope,
            0 * given.log_slope_error as log_slope_error,
            repeat([0.0], len(given.log_covariances))::double[] as log_covariances
        )
    from given
    inner join risk_sets using (risk_set)
    where risk_sets.first_age > (select min(age_groups.age_start) from age_groups)
    qualify rank() over (
        partition by given.risk_set, given.cause, given.sex order by given.age_start nulls first
    ) = 1
)

select
    *,
    false as is_under_first_age
from given

union all

select
    *,  -- noqa: AM04
    true as is_under_first_age
from young
