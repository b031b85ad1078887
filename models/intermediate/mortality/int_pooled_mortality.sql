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
    -- A rate of 0 does not tell its exposure, which is then taken to be like the other years'.
    sum(mortality.exposure order by mortality.year)
    * (count(*) / nullif(count(mortality.exposure), 0)) as exposure,
    avg(mortality.death_rate order by mortality.year) as death_rate,
    avg(mortality.death_probability order by mortality.year) as death_probability
from periods
inner join mortality
    on
        periods.population = mortality.population
        and mortality.year between periods.year - periods.years_pooled + 1 and periods.year
group by
    periods.period_id, mortality.sex, mortality.age_start, mortality.age_end, periods.years_pooled
