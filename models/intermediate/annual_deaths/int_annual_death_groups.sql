with totals as (
    select * from {{ ref('int_burden') }}
    where scenario_id is null and sex = 'both' and cause = 'all causes' and subgroup = 'all'
),

parts as (
    select * from {{ ref('int_parts') }}
    where cause = 'all causes'
),

-- A survey enters once: whole, with its best measure of BMI and its latest year of mortality.
-- Those of a series do not.
chosen as (
    select *
    from totals
    where series_id is null
    qualify rank() over (
        partition by survey_id
        order by {{ measure_rank('bmi_measure') }}, year desc
    ) = 1
)

select
    chosen.survey_id as study_id,
    chosen.risk_set,
    chosen.total_id,
    parts.domain_id,
    parts.schedule_id,
    parts.exposure,
    chosen.exposure as adults,
    chosen.deaths as total_deaths
from chosen
inner join parts using (result_id)
where chosen.deaths < chosen.exposure
