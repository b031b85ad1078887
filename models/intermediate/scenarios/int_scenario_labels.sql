with scenario_samples as (
    select * from {{ ref('int_scenario_samples') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
),

with_errors as (  -- noqa: ST03
    select scenario_id from {{ source('raw', 'scenario_steps') }}
    where effect_lower_95 < effect_upper_95
),

study as (
    select * from {{ source('raw', 'study') }}
)

select
    scenario_samples.scenario_id,
    {{ key_columns('result', 'labels') }},
    {{ weaker_input_kind('labels.input_kind', 'scenario_samples.target_input_kind') }}
        as input_kind,
    labels.is_borrowed or scenario_samples.is_borrowed as is_borrowed,
    labels.is_risk_approximated,
    {{ interval_includes(
        'labels.has_sampling_error or scenario_samples.has_sampling_error and study.draws > 0',
        'labels.has_risk_error',
        'labels.has_death_error',
        '(labels.is_borrowed or scenario_samples.is_borrowed) and study.draws > 0',
        'scenario_samples.scenario_id in (from with_errors) and study.draws > 0'
    ) }} as interval_includes,
    labels.is_mortality_approximated,
    labels.is_mortality_borrowed,
    labels.is_mortality_projected,
    labels.survey_year
from scenario_samples
inner join labels using ({{ key_columns('sample') }})
cross join study
