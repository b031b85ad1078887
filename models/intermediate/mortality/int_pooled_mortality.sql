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
    list_sum({{ in_order('mortality.deaths', 'mortality.year') }}) as deaths,
    -- Exposure cannot be derived from a rate of 0, so such a year takes the other years' mean.
    list_sum({{ in_order('mortality.exposure', 'mortality.year') }})
    * (count(*) / nullif(count(mortality.exposure), 0)) as exposure,
    list_avg({{ in_order('mortality.death_rate', 'mortality.year') }}) as death_rate,
    list_avg({{ in_order('mortality.death_probability', 'mortality.year') }})
        as death_probability
from periods
inner join mortality
    on
        periods.population = mortality.population
        and mortality.year between periods.year - periods.years_pooled + 1 and periods.year
group by
    periods.period_id, mortality.sex, mortality.age_start, mortality.age_end, periods.years_pooled
