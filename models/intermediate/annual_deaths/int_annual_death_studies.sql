with inputs as (
    select * from {{ source('raw', 'allison_inputs') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

totals as (
    select * from {{ ref('int_burden') }}
    where scenario_id is null
),

death_groups as (
    select distinct
        total_id,
        adults,
        total_deaths
    from {{ ref('int_annual_death_groups') }}
)

select
    inputs.study_id,
    inputs.risk_set,
    'measured' as bmi_measure,
    inputs.year,
    inputs.adults,
    inputs.total_deaths,
    null::double as age_specific_deaths,
    {{ marks_where({
        'published_table': 'true',
        '_risk_error': 'count(inputs.lower_95) > 0 and study.draws > 0',
    }) }} as marks
from inputs
cross join study
group by
    inputs.study_id, inputs.risk_set, inputs.year, inputs.adults, inputs.total_deaths, study.draws

union all

select
    totals.survey_id as study_id,
    totals.risk_set,
    totals.bmi_measure,
    totals.year,
    death_groups.adults,
    death_groups.total_deaths,
    totals.attributable_deaths as age_specific_deaths,
    totals.marks
from totals
inner join death_groups using (total_id)
