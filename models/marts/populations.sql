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
where population in (select surveys.population from surveys)
order by population
