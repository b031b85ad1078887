with domains as (
    select * from {{ ref('int_domains') }}
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

shares as (
    select * from {{ ref('int_cause_shares') }}
),

risks as (
    select
        risk_set,
        sex,
        age_start,
        any_value(schedule_id) filter (where cause is null) as schedule_id,
        bool_or(is_risk_extended) as is_risk_extended
    from schedules
    group by risk_set, sex, age_start
),

-- Under risks by cause, a fraction depends on what people died of, and so on the year.
with_causes as (
    select distinct
        periods.survey_id,
        periods.subgroup,
        periods.period_id,
        periods.year,
        shares.risk_set,
        shares.sex,
        shares.age_start
    from shares
    inner join periods using (period_id)
)

select
    (row_number() over (order by domains.domain_id, risks.risk_set, with_causes.year) - 1)::integer
        as fraction_id,
    domains.domain_id,
    risks.schedule_id,
    {{ key_columns('sample', 'domains') }},
    risks.risk_set,
    domains.sex,
    domains.age_start,
    domains.age_end,
    domains.respondents,
    domains.is_reliable,
    risks.is_risk_extended,
    surveys.series_id is not null as is_in_series,
    with_causes.period_id as cause_period_id,
    with_causes.year as mortality_year
from domains
inner join risks using (sex, age_start)
inner join surveys using (survey_id)
left join with_causes using (survey_id, subgroup, risk_set, sex, age_start)
where coalesce(risks.schedule_id, with_causes.period_id) is not null
