with standard_population as (
    select * from {{ source('raw', 'standard_population') }}
),

age_groups as (
    select * from {{ source('raw', 'age_groups') }}
),

-- A group's people are spread evenly over its ages. An open group's all stand at its first age.
standard_ranges as (
    select
        age_start,
        coalesce(age_end, age_start + 1) as age_end,
        people
    from standard_population
)

select
    ages.age::integer as age,
    age_groups.age_start,
    age_groups.age_end,
    coalesce(
        standard_ranges.people / (standard_ranges.age_end - standard_ranges.age_start), 0
    ) as standard_people
from range(110) as ages (age)
left join age_groups
    on ages.age >= age_groups.age_start and ages.age < age_groups.age_end
left join standard_ranges
    on ages.age >= standard_ranges.age_start and ages.age < standard_ranges.age_end
