with parts as (
    select * from {{ ref('int_all_parts') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

ages as (
    select * from {{ source('raw', 'life_expectancy_ages') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

-- A total that left out an age group would be too low, so only complete spans get totals.
of_deaths as (
    select
        result_id,
        sex
    from parts
    where deaths is not null
    group by grouping sets ((result_id, sex), (result_id))
    having count(distinct domain_id) = (1 + grouping(sex)) * (select count(*) from age_groups)
),

of_life_expectancy as (
    select
        parts.result_id,
        parts.period_id,
        parts.sex,
        ages.age
    from parts
    inner join ages on parts.age_end > ages.age
    group by parts.result_id, parts.period_id, parts.sex, ages.age
    having count(distinct parts.domain_id) = (
        select count(*) from age_groups
        where age_groups.age_end > ages.age
    )
)

select
    result_id,
    coalesce(sex, 'both') as sex,
    null as age
from of_deaths

union all

select
    of_life_expectancy.result_id,
    of_life_expectancy.sex,
    of_life_expectancy.age
from of_life_expectancy
semi join life_tables using (period_id, sex, age)
