with regions as (
    select * from {{ ref('int_regions') }}
),

results as (
    select * from {{ ref('int_all_results') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
    where exposure is not null
),

members as (
    select
        period_id,
        unnest(member_result_ids) as result_id
    from regions
)

-- The tiny constant gives a rate to an age that nobody in the region has reached.
select
    members.period_id,
    life_tables.sex,
    life_tables.age,
    fsum(life_tables.death_rate * (life_tables.exposure + 1e-9))
    / fsum(life_tables.exposure + 1e-9) as death_rate,
    fsum(life_tables.deaths) as deaths
from members
inner join results on members.result_id = results.result_id
inner join life_tables on results.period_id = life_tables.period_id
group by members.period_id, life_tables.sex, life_tables.age
