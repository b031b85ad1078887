with life_tables as (
    select * from {{ ref('int_life_tables') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

span as (
    select
        min(age_start) as youngest,
        max(age_end) as oldest
    from age_groups
),

judged as (
    select
        life_tables.*,
        span.youngest,
        count(life_tables.exposure) filter (
            where life_tables.age >= span.youngest and life_tables.age < span.oldest
        ) over one_table < 0.8 * (span.oldest - span.youngest) as is_stationary,
        min(life_tables.age) filter (where life_tables.exposure is not null) over one_table
            as first_counted,
        -- An age with a rate of 0 may have no count of people.
        last_value(life_tables.exposure ignore nulls) over (one_table order by life_tables.age)
            as filled
    from life_tables
    cross join span
    window one_table as (partition by life_tables.period_id, life_tables.sex)
)

select
    period_id,
    sex,
    age,
    coalesce(if(is_stationary, person_years, filled), 0) as people,
    is_stationary
from judged
where is_stationary or age >= least(first_counted, youngest)
