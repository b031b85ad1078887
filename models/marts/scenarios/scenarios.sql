with scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

policies as (
    select * from {{ source('raw', 'policies') }}
)

select
    scenarios.scenario_id,
    scenarios.description,
    scenarios.shift_bmi,
    scenarios.weight_loss_pct,
    scenarios.cap_bmi,
    scenarios.to_optimum,
    scenarios.distribution_of,
    scenarios.bmi_at_least,
    scenarios.uptake,
    scenarios.sex,
    scenarios.age_start,
    scenarios.age_end,
    scenarios.effect_lower_95,
    scenarios.effect_upper_95,
    scenarios.phase_in_years,
    scenarios.lag_years,
    scenarios.stop_year,
    scenarios.cost_per_person_year,
    scenarios.cost_per_year,
    scenarios.is_cost_illustrative,
    policies.start_year,
    policies.until,
    array_to_string(scenarios.combine, '; ') as combine,
    array_to_string(scenarios.subgroups, '; ') as subgroups,
    scenarios.hold_bmi_at,
    scenarios.cost_lower_95,
    scenarios.cost_upper_95
from scenarios
left join policies using (scenario_id)
order by scenarios.scenario_id
