with risks as (
    select * from {{ ref('stg_relative_risks') }}
),

study as (
    select * from {{ source('raw', 'study') }}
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
        bool_and(coalesce(upper_95 > lower_95, false)) over (
            partition by schedule_id
        ) as is_floated
    from risks
)

select
    ranked.category_id,
    ranked.schedule_id,
    ranked.risk_set,
    ranked.bmi_from,
    ranked.bmi_below,
    ranked.relative_risk,
    ranked.lower_95,
    ranked.upper_95,
    ranked.citation,
    ranked.is_risk_approximated,
    case study.target
        when 'reference' then ranked.rank_as_reference = 1
        else ranked.rank_by_risk = 1
    end as is_target,
    case
        when ranked.is_risk_approximated then 1  -- every category moves with the one slope
        when ranked.is_floated then 0
        else study.risk_correlation
    end as correlation
from ranked
cross join study
