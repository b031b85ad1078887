with members as (
    select * from {{ ref('int_region_members') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
    where exposure is not null
)

-- The trace gives a rate to an age that nobody in the region has reached.
select
    members.region_period_id as period_id,
    life_tables.sex,
    life_tables.age,
    fsum(life_tables.death_rate * (life_tables.exposure + 1e-9))
    / fsum(life_tables.exposure + 1e-9) as death_rate,
    fsum(life_tables.deaths) as deaths,
    fsum(life_tables.exposure) as people
from members
inner join life_tables on members.period_id = life_tables.period_id
group by members.region_period_id, life_tables.sex, life_tables.age
