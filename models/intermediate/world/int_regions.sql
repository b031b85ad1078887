with results as (
    select * from {{ ref('int_all_results') }}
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

of_bmi as (
    select results.*
    from results
    semi join summed using ({{ key_columns('sample') }}, year)
    semi join spans using (result_id)
    where results.factor = 'bmi'
),

-- Another factor sums the same populations, each by its best estimate under the set.
of_factors as (
    select results.*
    from results
    semi join of_bmi using (population, year)
    semi join spans using (result_id)
    where
        results.factor <> 'bmi' and results.subgroup = 'all' and not results.is_mortality_borrowed
        and results.is_only_for_gaps is not true
    qualify row_number() over (
        partition by results.population, results.year, results.factor, results.risk_set
        order by results.preference
    ) = 1
),

of_all_factors as (
    select * from of_bmi
    union all
    select * from of_factors
),

countries as (
    select * from of_all_factors
    qualify count(distinct population) over (partition by year, factor) > 1
),

regions as (
    select
        enclosing.place,
        enclosing.place_level,
        countries.year,
        countries.factor,
        countries.risk_set,
        list_sort(list(countries.result_id)) as member_result_ids,
        list_sort(list(countries.population)) as populations,
        {{ marks_of_all('countries.marks') }} as marks,
        min(countries.set_position) as set_position,
        row_number() over (
            order by countries.factor <> 'bmi', enclosing.place, countries.year, countries.risk_set
        ) as number
    from countries
    inner join enclosing using (population)
    where enclosing.place is not null
    group by
        enclosing.place, enclosing.place_level, countries.year, countries.factor, countries.risk_set
)

-- A region's ids follow those of the populations, so that one table can hold both.
select
    (regions.number + (select max(results.result_id) from results))::integer as result_id,
    (regions.number + (select max(results.period_id) from results))::integer as period_id,
    regions.* exclude (regions.number, regions.marks, regions.set_position),  -- noqa: AM04
    list_concat(regions.marks, {{ marks_where({
        'some_countries': "regions.factor <> 'bmi' and len(regions.populations)
            < max(len(regions.populations)) over (partition by regions.place, regions.year)",
    }) }}) as marks,
    regions.year = max(regions.year) over (partition by regions.place, regions.factor)
        as is_detailed,
    -- A factor is quoted under the set that sums most countries, unless a population has this name.
    (1000000 + row_number() over (
        partition by regions.place, regions.year, regions.factor
        order by len(regions.populations) desc, regions.set_position asc, regions.number asc
    ))::integer as preference
from regions
