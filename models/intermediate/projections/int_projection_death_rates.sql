with baseline as (
    select mortality.*
    from {{ source('raw', 'projection_mortality') }} as mortality
    inner join {{ source('raw', 'projections') }} as projections using (projection_id)
    where mortality.year = projections.mortality_year
),

spans as (
    select
        *,
        age as age_start,
        1 as age_span
    from baseline
    where age < 85

    union all

    select
        *,
        least(age // 5 * 5, 85) as age_start,
        5 as age_span
    from baseline
    where age >= 40
)

select
    projection_id,
    sex,
    age_span,
    age_start,
    sum(deaths) / sum(exposure) as death_rate
from spans
group by all
