with countries as (
    select * from {{ source('raw', 'populations') }}
),

hmd as (
    select * from {{ source('raw', 'hmd_populations') }}
    where population <> iso_code
)

select
    population,
    population as iso_code,
    name,
    region,
    subregion
from countries

union all

select
    hmd.population,
    hmd.iso_code,
    countries.name,
    countries.region,
    countries.subregion
from hmd
inner join countries on hmd.iso_code = countries.population
where hmd.population not in (select named.population from countries as named)
