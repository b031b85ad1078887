with fractions as (
    select * from {{ ref('int_fractions') }}
),

-- The deaths of a wider population are not a subgroup's.
periods as (
    select * from {{ ref('int_sample_periods') }}
    where not is_mortality_borrowed
),

deaths as (
    select * from {{ ref('int_age_group_deaths') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

joined as (
    select
        fractions.*,
        periods.period_id,
        periods.year,
        periods.population,
        deaths.deaths,
        deaths.exposure,
        age_groups.standard_share,
        dense_rank() over (order by {{ key_columns('result') }})::integer as total_id
    from fractions
    inner join periods using (survey_id, subgroup)
    inner join deaths using (period_id, sex, age_start)
    inner join age_groups using (age_start)
)

select
    fraction_id,
    period_id,
    total_id,
    {{ key_columns('result') }},
    sex,
    age_start,
    age_end,
    population,
    deaths,
    exposure,
    standard_share / nullif(sum(exposure) over (partition by total_id, age_start), 0)
        as standard_share_per_person_year,
    count(*) over (partition by total_id) = 2 * (select count(*) from age_groups) as is_total_whole
from joined
