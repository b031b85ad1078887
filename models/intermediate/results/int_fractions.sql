with domains as (
    select * from {{ ref('int_domains') }}
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
)

select
    (row_number() over (order by domains.domain_id, schedules.risk_set) - 1)::integer
        as fraction_id,
    domains.domain_id,
    schedules.schedule_id,
    {{ key_columns('sample', 'domains') }},
    schedules.risk_set,
    domains.sex,
    domains.age_start,
    domains.age_end,
    domains.respondents,
    domains.is_reliable,
    schedules.is_risk_extended
from domains
inner join schedules on domains.sex = schedules.sex and domains.age_start = schedules.age_start
