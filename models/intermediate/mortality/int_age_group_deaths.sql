with mortality as (
    select * from {{ ref('int_pooled_mortality') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
)

select
    mortality.period_id,
    mortality.sex,
    age_groups.age_start,
    sum(mortality.deaths order by mortality.age_start) / mortality.years_pooled as deaths,
    sum(mortality.exposure order by mortality.age_start) / mortality.years_pooled as exposure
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
