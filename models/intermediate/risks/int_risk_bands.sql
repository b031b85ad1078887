with categories as (
    select * from {{ ref('int_risk_categories') }}
    union all by name
    select * from {{ ref('int_factor_risks') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

changes as (
    select distinct
        risk_set,
        unnest([age_start, age_end]) as age
    from categories
),

-- For example, risks that start at 35 cut the age group 30-39 into the bands 30-34 and 35-39.
starts as (
    select
        changes.risk_set,
        age_groups.age_start,
        age_groups.age_end,
        changes.age as band_start
    from changes
    inner join age_groups on changes.age > age_groups.age_start and changes.age < age_groups.age_end
    union distinct
    select
        changes.risk_set,
        age_groups.age_start,
        age_groups.age_end,
        age_groups.age_start as band_start
    from changes
    cross join age_groups
)

select
    *,
    coalesce(lead(band_start) over (partition by risk_set, age_start order by band_start), age_end)
        as band_end
from starts
