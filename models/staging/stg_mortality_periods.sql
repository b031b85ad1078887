with periods as (
    select * from {{ source('raw', 'mortality_periods') }}
)

select
    survey_id,
    subgroup,
    year,
    dense_rank() over (order by population, year, years_pooled)::integer as period_id,
    population,
    years_pooled,
    is_mortality_projected
from periods
