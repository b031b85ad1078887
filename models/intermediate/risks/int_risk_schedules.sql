with risks as (
    select * from {{ ref('int_risk_categories') }}
    union all by name
    select * from {{ ref('int_factor_risks') }}
),

risk_sets as (
    select * from {{ source('raw', 'risk_sets') }}
    union all by name
    select * from {{ source('raw', 'factor_sets') }}
),

bands as (
    select
        *,
        count(*) over (partition by risk_set, age_start) as bands_in_group
    from {{ ref('int_risk_bands') }}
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
        risks.is_under_first_age,
        coalesce(risks.age_start, 0) as age_start,
        coalesce(risks.age_end, 999) as age_end
    from risks
    inner join unnest(['female', 'male']) as sexes (sex) on risks.sex in (sexes.sex, 'all')
),

-- With extend_risks, a set's youngest risks are extended down to the set's first age, and its
-- oldest risks are extended to all higher ages.
extended as (
    select
        spans.*,
        study.extend_risks and spans.age_start = min(spans.age_start) over one_cause as goes_down,
        study.extend_risks and spans.age_end = max(spans.age_end) over one_cause as goes_up,
        count(distinct spans.cause) over (partition by spans.risk_set, spans.sex) as causes
    from spans
    cross join study
    window one_cause as (
        partition by spans.risk_set, spans.cause, spans.sex, spans.is_under_first_age
    )
)

select
    extended.risk_set,
    extended.cause,
    extended.sex,
    bands.age_start,
    bands.band_start,
    bands.band_end,
    extended.schedule_id,
    extended.is_under_first_age,
    bands.band_start < extended.age_start or bands.band_end > extended.age_end as is_risk_extended
from extended
inner join risk_sets using (risk_set)
inner join bands using (risk_set)
where
    (extended.goes_down or extended.age_start <= bands.band_start)
    and (extended.goes_up or extended.age_end >= bands.band_end)
    and extended.is_under_first_age = (bands.band_start < coalesce(risk_sets.first_age, 0))
-- An age group is kept only if every cause and band has risks in it. Otherwise the missing ones
-- would seem to have no excess risk.
qualify greatest(extended.causes, 1) * bands.bands_in_group = count(*) over (
    partition by extended.risk_set, extended.sex, bands.age_start
)
