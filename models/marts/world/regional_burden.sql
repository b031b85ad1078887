with regions as (
    select * from {{ ref('int_regions') }}
),

burden as (
    select * from {{ ref('int_burden') }}
    where sex = 'both' and cause = 'all causes'
),

years_lost as (
    select * from {{ ref('int_years_lost') }}
),

countries as (
    select * from {{ ref('stg_countries') }}
),

country_people as (
    select * from {{ source('raw', 'country_people') }}
),

region_people as (
    select * from {{ source('raw', 'region_people') }}
),

members as (
    select
        result_id,
        year,
        unnest(populations) as population
    from regions
),

-- Both sides of the share are the UN's counts, since a country's own table may start at age 50.
covered as (
    select
        members.result_id,
        if(count(country_people.people) = count(*), fsum(country_people.people), null) as people
    from members
    inner join countries using (population)
    left join country_people using (iso_code, year)
    group by members.result_id
),

youngest as (
    select * from years_lost
    qualify age = min(age) over ()
)

select
    regions.place as region,
    regions.year,
    regions.risk_set,
    regions.place_level as region_level,
    len(regions.populations) as populations,
    -- Rounding in the UN's files may put a whole region's countries a hair above its total.
    case
        when covered.people > 0 and region_people.people > 0
            then least(covered.people / region_people.people, 1)
    end as share_of_people_covered,
    burden.deaths,
    {{ figures('burden', [
        'attributable_deaths', 'premature_deaths', 'attributable_yll', 'share_of_deaths',
        'standardized_rate'
    ]) }},
    women.age,
    women.life_expectancy as life_expectancy_female,
    men.life_expectancy as life_expectancy_male,
    {{ figure('women.years_lost', 'years_lost_female') }},
    {{ figure('men.years_lost', 'years_lost_male') }},
    {{ mark_columns('burden.marks') }}
from regions
inner join burden on regions.result_id = burden.result_id
inner join covered on regions.result_id = covered.result_id
left join youngest as women on regions.result_id = women.result_id and women.sex = 'female'
left join youngest as men on regions.result_id = men.result_id and men.sex = 'male'
left join region_people
    on regions.place = region_people.region and regions.year = region_people.year
order by regions.result_id
