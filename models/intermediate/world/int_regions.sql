with results as (
    select * from {{ ref('int_results') }}
),

summed as (
    select * from {{ ref('int_country_samples') }}
),

spans as (
    select * from {{ ref('int_spans') }}
    where sex = 'both'
),

populations as (
    select * from {{ ref('stg_countries') }}
),

-- Northern America is a region with no subregions.
enclosing as (
    select
        population,
        unnest(['World', region, nullif(subregion, region)]) as place,
        unnest(['world', 'region', 'subregion']) as place_level
    from populations
),

countries as (
    select results.*
    from results
    semi join summed using ({{ key_columns('sample') }}, year)
    semi join spans using (result_id)
    qualify count(distinct results.population) over (partition by results.year) > 1
),

regions as (
    select
        enclosing.place,
        enclosing.place_level,
        countries.year,
        countries.risk_set,
        list_sort(list(countries.result_id)) as member_result_ids,
        list_sort(list(countries.population)) as populations,
        {{ marks_of_all('countries.marks') }} as marks,
        row_number() over (order by enclosing.place, countries.year, countries.risk_set) as number
    from countries
    inner join enclosing using (population)
    where enclosing.place is not null
    group by enclosing.place, enclosing.place_level, countries.year, countries.risk_set
)

-- A region's ids follow those of the populations, so that one table can hold both.
select
    (regions.number + (select max(results.result_id) from results))::integer as result_id,
    (regions.number + (select max(results.period_id) from results))::integer as period_id,
    regions.* exclude (regions.number),  -- noqa: AM04
    regions.year = max(regions.year) over (partition by regions.place) as is_detailed
from regions
