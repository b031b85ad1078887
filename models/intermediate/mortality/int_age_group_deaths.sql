with pooled as (
    select * from {{ ref('int_pooled_mortality') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

periods as (
    select distinct
        pooled.period_id,
        pooled.years_pooled,
        life_tables.is_mortality_approximated
    from pooled
    inner join life_tables
        on pooled.period_id = life_tables.period_id and pooled.age_start = life_tables.age
),

-- Counts that were split into single ages are used only where the results are labelled so.
mortality as (
    select
        pooled.period_id,
        periods.years_pooled,
        pooled.sex,
        pooled.age_start,
        pooled.age_end,
        pooled.deaths,
        pooled.exposure
    from pooled
    inner join periods on pooled.period_id = periods.period_id
    where not periods.is_mortality_approximated
    union all
    select
        life_tables.period_id,
        periods.years_pooled,
        life_tables.sex,
        life_tables.age as age_start,
        life_tables.age + 1 as age_end,
        life_tables.deaths,
        life_tables.exposure
    from life_tables
    inner join periods on life_tables.period_id = periods.period_id
    where periods.is_mortality_approximated
)

select
    mortality.period_id,
    mortality.sex,
    age_groups.age_start,
    list_sum({{ in_order('mortality.deaths', 'mortality.age_start') }})
    / mortality.years_pooled as deaths,
    -- An age with a rate of 0 and no count of people is taken to be like the group's others.
    list_sum({{ in_order('mortality.exposure', 'mortality.age_start') }}) / mortality.years_pooled
    * (count(*) / nullif(count(mortality.exposure), 0)) as exposure
from mortality
inner join age_groups
    on mortality.age_start >= age_groups.age_start and mortality.age_end <= age_groups.age_end
where mortality.deaths is not null
group by
    mortality.period_id,
    mortality.sex,
    mortality.years_pooled,
    age_groups.age_start,
    age_groups.age_end
having sum(mortality.age_end - mortality.age_start) = age_groups.age_end - age_groups.age_start
