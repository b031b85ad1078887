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
    schedules.is_risk_extended,
    surveys.series_id is not null as is_in_series
from domains
inner join schedules on domains.sex = schedules.sex and domains.age_start = schedules.age_start
inner join {{ ref('stg_surveys') }} as surveys on domains.survey_id = surveys.survey_id
