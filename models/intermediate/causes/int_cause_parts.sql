with fractions as (
    select * from {{ ref('int_fractions') }}
),

shares as (
    select * from {{ ref('int_cause_shares') }}
),

causes as (
    select * from {{ source('raw', 'set_causes') }}
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
)

-- Those with risks come first, so that their draws make one matrix.
select
    (row_number() over (
        order by schedules.schedule_id is null, fractions.fraction_id, shares.cause
    ) - 1)::integer as part_id,
    fractions.fraction_id,
    fractions.domain_id,
    shares.cause,
    schedules.schedule_id,
    shares.share,
    shares.causes_years,
    fractions.is_in_series
from fractions
inner join shares using (risk_set, sex, age_start)
inner join causes using (risk_set, cause)
left join schedules
    on
        fractions.risk_set = schedules.risk_set
        and causes.risks_of = schedules.cause
        and fractions.sex = schedules.sex
        and fractions.age_start = schedules.age_start
where fractions.cause_period_id = shares.period_id
