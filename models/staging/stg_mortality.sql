with mortality as (
    select * from {{ source('raw', 'mortality') }}
),

side_by_side as (
    select
        population,
        year,
        sex,
        age_start,
        age_end,
        max(value) filter (where statistic = 'deaths') as deaths,
        max(value) filter (where statistic = 'exposure') as exposure,
        max(value) filter (where statistic = 'death_rate') as death_rate,
        max(value) filter (where statistic = 'death_probability') as death_probability
    from mortality
    group by population, year, sex, age_start, age_end
)

select
    population,
    year,
    sex,
    age_start,
    age_end,
    coalesce(deaths, exposure * death_rate) as deaths,
    coalesce(exposure, deaths / nullif(death_rate, 0)) as exposure,
    death_rate,
    death_probability
from side_by_side
