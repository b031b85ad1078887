with results as (
    select * from {{ ref('int_results') }}
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
),

cause_shares as (
    select * from {{ ref('int_cause_shares') }}
),

set_causes as (
    select * from {{ source('raw', 'set_causes') }}
),

domains as (
    select * from {{ ref('int_domains') }}
),

deaths as (
    select * from {{ ref('int_domain_deaths') }}
),

-- A set that is not by cause has one cause, "all causes", which holds every death.
causes as (
    select
        results.result_id,
        schedules.sex,
        schedules.age_start,
        'all causes' as cause,
        1 as cause_share,
        null as causes_years,
        schedules.schedule_id,
        schedules.is_risk_extended
    from results
    inner join schedules using (risk_set)
    where schedules.cause is null

    union all

    select
        results.result_id,
        cause_shares.sex,
        cause_shares.age_start,
        cause_shares.cause,
        cause_shares.share as cause_share,
        cause_shares.causes_years,
        schedules.schedule_id,
        bool_or(schedules.is_risk_extended) over one_group as is_risk_extended
    from results
    inner join cause_shares using (period_id, risk_set)
    inner join set_causes using (risk_set, cause)
    left join schedules
        on
            results.risk_set = schedules.risk_set
            and set_causes.risks_of = schedules.cause
            and cause_shares.sex = schedules.sex
            and cause_shares.age_start = schedules.age_start
    window one_group as (partition by results.result_id, cause_shares.sex, cause_shares.age_start)
    qualify count(schedules.schedule_id) over one_group > 0
)

select
    (row_number() over (order by results.result_id, domains.domain_id, causes.cause) - 1)::integer
        as part_id,
    results.result_id,
    results.period_id,
    domains.domain_id,
    domains.sex,
    domains.age_start,
    domains.age_end,
    causes.cause,
    causes.cause_share,
    causes.causes_years,
    causes.schedule_id,
    -- Parts that differ only in their year share a fraction, so it is drawn once.
    case
        when causes.schedule_id is not null
            then
                dense_rank() over (
                    order by causes.schedule_id is null, domains.domain_id, causes.schedule_id
                ) - 1
    end::integer as fraction_id,
    deaths.deaths * causes.cause_share as deaths,
    deaths.exposure,
    domains.respondents,
    {{ marks_where({
        'risk_extended': 'causes.is_risk_extended',
        'unreliable': 'not domains.is_reliable',
        '_reliability_checked': 'domains.is_reliable is not null',
    }) }} as marks
from results
inner join causes using (result_id)
inner join domains using ({{ key_columns('sample') }}, sex, age_start)
left join deaths using (domain_id, period_id)
