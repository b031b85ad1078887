with risks as (
    select * from {{ ref('int_risk_categories') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

sexes as (
    select unnest(['female', 'male']) as sex
)

select distinct
    risks.risk_set,
    sexes.sex,
    age_groups.age_start,
    age_groups.age_end,
    risks.schedule_id
from risks
inner join sexes on risks.sex in (sexes.sex, 'all')
inner join age_groups
    on
        coalesce(risks.age_start <= age_groups.age_start, true)
        and coalesce(risks.age_end >= age_groups.age_end, true)
