with mortality as (
    select * from {{ ref('stg_mortality') }}
),

survey_periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

periods as (
    select distinct
        period_id,
        population,
        year,
        years_pooled
    from survey_periods
)

select
    periods.period_id,
    mortality.sex,
    mortality.age_start,
    mortality.age_end,
    periods.years_pooled,
    sum(mortality.deaths order by mortality.year) as deaths,
    sum(mortality.exposure order by mortality.year) as exposure,
    avg(mortality.death_rate order by mortality.year) as death_rate,
    -- A life table is made of ready rates where there are any, and else of the counts.
    count(mortality.death_rate) > 0 or sum(count(mortality.death_rate)) over (
        partition by periods.period_id
    ) = 0 as is_for_life_table
from periods
inner join mortality
    on
        periods.population = mortality.population
        and mortality.year between periods.year - periods.years_pooled + 1 and periods.year
group by
    periods.period_id, mortality.sex, mortality.age_start, mortality.age_end, periods.years_pooled
