with illness as (
    select * from {{ source('raw', 'cause_illness') }}
    where cause = 'all causes' and measure in ('yld', 'disutility')
),

starts as (
    select distinct
        period_id,
        population,
        year,
        risk_set
    from {{ ref('int_policy_starts') }}
    where is_followed
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
    where age >= (select min(groups.age_start) from {{ ref('int_age_groups') }} as groups)
),

-- Utilities take the place of years lived with disability, and their measure sorts first.
chosen as (
    select
        starts.period_id,
        starts.risk_set,
        min(illness.measure) as measure,
        starts.population,
        starts.year
    from starts
    inner join illness using (population, year, risk_set)
    group by starts.period_id, starts.risk_set, starts.population, starts.year
)

-- Those whom a policy saves live through every later age, so all of those need a rate.
select
    chosen.period_id,
    chosen.risk_set,
    life_tables.sex,
    life_tables.age,
    chosen.measure as health_measure,
    illness.rate as health_loss
from chosen
inner join life_tables using (period_id)
left join illness
    on
        chosen.population = illness.population and chosen.year = illness.year
        and chosen.risk_set = illness.risk_set and chosen.measure = illness.measure
        and life_tables.sex = illness.sex
        and life_tables.age >= illness.age_start and life_tables.age < illness.age_end
qualify bool_and(illness.rate is not null) over (partition by chosen.period_id, chosen.risk_set)
