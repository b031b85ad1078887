with illness as (
    select * from {{ source('raw', 'cause_illness') }}
    where cause = 'all causes' and measure = 'yld'
),

results as (
    select * from {{ ref('int_all_results') }}
),

periods as (
    select * from {{ ref('int_periods') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

regions as (
    select
        period_id,
        risk_set,
        unnest(member_result_ids) as result_id,
        len(member_result_ids) as countries
    from {{ ref('int_regions') }}
),

of_populations as (
    select
        life_tables.period_id,
        illness.risk_set,
        life_tables.sex,
        life_tables.age,
        life_tables.exposure,
        illness.rate as yld_rate
    from life_tables
    inner join periods using (period_id)
    inner join illness using (population, year, sex)
    where life_tables.age >= illness.age_start and life_tables.age < illness.age_end
)

select
    period_id,
    risk_set,
    sex,
    age,
    yld_rate
from of_populations

union all

-- The tiny constant gives a rate to an age that nobody in the region has reached.
select
    regions.period_id,
    regions.risk_set,
    of_populations.sex,
    of_populations.age,
    fsum(of_populations.yld_rate * (of_populations.exposure + 1e-9))
    / fsum(of_populations.exposure + 1e-9) as yld_rate
from regions
inner join results on regions.result_id = results.result_id
inner join of_populations
    on results.period_id = of_populations.period_id and results.risk_set = of_populations.risk_set
group by
    regions.period_id, regions.risk_set, regions.countries, of_populations.sex, of_populations.age
having count(of_populations.exposure) = regions.countries
