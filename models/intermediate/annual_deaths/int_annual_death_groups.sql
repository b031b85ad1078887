with totals as (
    select * from {{ ref('int_burden') }}
    where scenario_id is null and sex = 'both' and cause = 'all causes' and subgroup = 'all'
),

parts as (
    select * from {{ ref('int_parts') }}
    where cause = 'all causes'
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
    where not is_under_first_age
),

-- Each survey is used once: whole, with its best measure of BMI and its latest year of mortality.
-- The surveys of a series are left out.
chosen as (
    select *
    from totals
    where series_id is null
    qualify rank() over (
        partition by survey_id
        order by {{ measure_rank('bmi_measure') }}, year desc
    ) = 1
)

-- The method gives everyone one reference hazard, so it leaves out the ages at which a set has no
-- excess risk. The young are many and seldom die, and would dilute the other ages' ratios.
select
    chosen.survey_id as study_id,
    chosen.risk_set,
    chosen.total_id,
    parts.domain_id,
    parts.period_id,
    parts.band_start,
    parts.schedule_id,
    parts.people as exposure,
    parts.deaths,
    fsum(parts.people) over (partition by chosen.total_id) as adults,
    fsum(parts.deaths) over (partition by chosen.total_id) as total_deaths
from chosen
inner join parts using (result_id)
semi join schedules using (schedule_id)
where chosen.deaths < chosen.exposure
