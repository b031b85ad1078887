with populations as (
    select * from {{ ref('stg_countries') }}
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
