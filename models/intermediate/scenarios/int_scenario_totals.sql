with scenario_samples as (
    select * from {{ ref('int_scenario_samples') }}
),

totals as (
    select * from {{ ref('int_totals') }}
    where age_start is null
)

select
    scenario_samples.scenario_id,
    totals.total_id,
    list_concat(totals.marks, scenario_samples.marks) as marks,
    -- The gaps between subgroups are formed from the draws.
    totals.age is not null and totals.cause = 'all causes' and totals.subgroup <> 'all'
        as keeps_draws
from scenario_samples
inner join totals using ({{ key_columns('sample') }})
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario_id)
where scenarios.hold_bmi_at is null or totals.survey_year > scenarios.hold_bmi_at
