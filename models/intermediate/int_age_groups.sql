with ages as (
    select * from {{ ref('int_ages') }}
),

age_groups as (
    select
        age_start,
        age_end,
        sum(standard_people order by age) as standard_people
    from ages
    where age_start is not null
    group by age_start, age_end
)

select
    age_start,
    age_end,
    standard_people / sum(standard_people) over () as standard_share
from age_groups
