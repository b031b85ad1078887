with populations as (
    select * from {{ source('raw', 'populations') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
)

select
    population,
    name,
    region,
    subregion
from populations
where population in (select surveys.population from surveys)
order by population
