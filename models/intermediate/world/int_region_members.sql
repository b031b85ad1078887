with best as (
    select * from {{ ref('int_best_samples') }}
    where not is_mortality_borrowed
),

death_groups as (
    select * from {{ ref('int_death_groups') }}
    where is_total_whole
),

populations as (
    select * from {{ source('raw', 'populations') }}
),

-- Northern America is a region with no subregions.
regions as (
    select
        population,
        unnest(['World', region, nullif(subregion, region)]) as within,
        unnest(['world', 'region', 'subregion']) as region_level
    from populations
),

countries as (
    select distinct
        death_groups.total_id,
        death_groups.period_id,
        {{ key_columns('result', 'death_groups') }},
        death_groups.population
    from death_groups
    semi join best using ({{ key_columns('sample') }}, year)
    semi join populations using (population)
    qualify count(distinct death_groups.population) over (partition by death_groups.year) > 1
)

select
    dense_rank() over (order by regions.within, countries.year, countries.risk_set)::integer
        as region_period_id,
    regions.within as region,
    regions.region_level,
    countries.*
from countries
inner join regions using (population)
where regions.within is not null
