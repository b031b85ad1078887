with outlooks as (
    select * from {{ source('raw', 'outlook_years') }}
),

periods as (
    select distinct
        period_id,
        population,
        year as base_year,
        years_pooled
    from {{ ref('stg_mortality_periods') }}
),

-- If the base year has no counts by single age, its life table stands in for its people. That gives
-- only their relative numbers.
shapes as (
    select
        period_id,
        bool_or(is_stationary) as is_stationary
    from {{ ref('int_policy_people') }}
    group by period_id
)

select
    periods.period_id,
    outlooks.year,
    dense_rank() over (order by outlooks.population, outlooks.year)::integer as table_id,
    outlooks.population,
    outlooks.is_projected,
    outlooks.sets_rates,
    outlooks.replaces_base,
    outlooks.sets_people and not shapes.is_stationary as sets_people
from outlooks
inner join periods using (population, base_year, years_pooled)
inner join shapes using (period_id)
