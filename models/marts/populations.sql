with populations as (
    select * from {{ ref('stg_populations') }}
),

surveys as (
    select * from {{ ref('stg_surveys') }}
)

select
    population,
    name,
    region,
    subregion
from populations
semi join surveys using (population)
order by population
