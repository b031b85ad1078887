{{ config(materialized='view') }}

with life_tables as (
    select * from {{ ref('int_life_tables') }}
),

ages as (
    select * from {{ ref('int_ages') }}
    where age_start is not null
),

-- Without counts, the life table's own deaths and people tell how a group's are spread over its
-- ages. The tiny constant gives a weight to the ages of a group that has none.
singles as (
    select
        life_tables.period_id,
        life_tables.sex,
        ages.age_start,
        ages.age,
        (life_tables.life_expectancy + older.life_expectancy) / 2 as years_left,
        1e-12 + if(
            count(life_tables.deaths) over one_group = count(*) over one_group,
            life_tables.deaths,
            life_tables.death_rate * life_tables.person_years
        ) as deaths,
        1e-12 + if(
            count(life_tables.exposure) over one_group = count(*) over one_group,
            life_tables.exposure,
            life_tables.person_years
        ) as people,
        count(*) over one_group = ages.age_end - ages.age_start as is_whole_group
    from life_tables
    inner join ages using (age)
    inner join life_tables as older
        on
            life_tables.period_id = older.period_id
            and life_tables.sex = older.sex
            and life_tables.age + 1 = older.age
    window one_group as (partition by life_tables.period_id, life_tables.sex, ages.age_start)
)

select
    period_id,
    sex,
    age_start,
    age,
    years_left,
    is_whole_group,
    deaths / fsum(deaths) over one_group as death_share,
    people / fsum(people) over one_group as people_share
from singles
window one_group as (partition by period_id, sex, age_start)
