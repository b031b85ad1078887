with surveys as (
    select * from {{ source('raw', 'surveys') }}
),

periods as (
    select * from {{ source('raw', 'mortality_periods') }}
),

projections as (
    select * from {{ source('raw', 'projections') }}
),

hmd as (
    select * from {{ source('raw', 'hmd_populations') }}
),

countries as (
    select * from {{ ref('stg_countries') }}
),

regions as (
    select * from {{ ref('int_regions') }}
),

studied as (
    {% for relation in ['surveys', 'periods', 'projections'] %}
        select population from {{ relation }}
        where population is not null
        {{ 'union distinct' if not loop.last }}
    {% endfor %}
),

of_populations as (
    select
        studied.population as place,
        coalesce(hmd.name, countries.name, studied.population) as name,
        if(hmd.population is null, countries.population, hmd.iso_code) as iso_code,
        [countries.subregion, countries.region, if(countries.name is null, null, 'World')]
            as enclosing
    from studied
    left join hmd on studied.population = hmd.population
    left join countries on studied.population = countries.population
),

of_regions as (
    select distinct
        regions.place,
        regions.place as name,
        regions.place_level,
        case regions.place_level
            when 'subregion' then [countries.region]
            when 'region' then ['World']
        end as enclosing
    from regions
    inner join countries on regions.populations[1] = countries.population
    anti join of_populations on regions.place = of_populations.place
),

places as (
    select * from of_populations
    union all by name
    select * from of_regions
)

select
    place,
    name,
    iso_code,
    coalesce(place_level, if(iso_code is null, 'population', 'country')) as place_level,
    (
        select min_by(of_regions.place, list_position(places.enclosing, of_regions.place))
        from of_regions
    ) as parent
from places
order by place
