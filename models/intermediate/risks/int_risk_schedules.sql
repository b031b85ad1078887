with risks as (
    select * from {{ ref('int_risk_categories') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

spans as (
    select distinct
        risks.risk_set,
        risks.cause,
        sexes.sex,
        risks.schedule_id,
        coalesce(risks.age_start, 0) as age_start,
        coalesce(risks.age_end, 999) as age_end
    from risks
    inner join unnest(['female', 'male']) as sexes (sex) on risks.sex in (sexes.sex, 'all')
),

-- A set's youngest risks may be extended down, and its oldest up.
extended as (
    select
        spans.*,
        study.extend_risks and spans.age_start = min(spans.age_start) over one_cause as goes_down,
        study.extend_risks and spans.age_end = max(spans.age_end) over one_cause as goes_up,
        count(distinct spans.cause) over (partition by spans.risk_set, spans.sex) as causes
    from spans
    cross join study
    window one_cause as (partition by spans.risk_set, spans.cause, spans.sex)
)

-- A group that only some causes cover would seem to have no excess risk from the others.
select
    extended.risk_set,
    extended.cause,
    extended.sex,
    age_groups.age_start,
    age_groups.age_end,
    extended.schedule_id,
    age_groups.age_start < extended.age_start
    or age_groups.age_end > extended.age_end as is_risk_extended
from extended
inner join age_groups
    on
        (extended.goes_down or extended.age_start <= age_groups.age_start)
        and (extended.goes_up or extended.age_end >= age_groups.age_end)
qualify extended.causes <= count(*) over (
    partition by extended.risk_set, extended.sex, age_groups.age_start
)
