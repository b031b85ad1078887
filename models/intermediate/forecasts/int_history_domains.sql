with domains as (
    select * from {{ ref('int_domains') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

histories as (
    select * from {{ source('raw', 'bmi_histories') }}
)

select
    domains.domain_id,
    {{ key_columns('sample', 'domains') }},
    domains.sex,
    domains.age_start,
    surveys.survey_year,
    surveys.is_modelled,
    surveys.forecast_from is not null as is_forecast,
    histories.*  -- noqa: AM04
from domains
inner join surveys on domains.survey_id = surveys.survey_id
inner join histories on surveys.history_id = histories.history_id
where domains.has_trend
