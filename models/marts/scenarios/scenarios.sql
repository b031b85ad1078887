select
    scenario_id,
    description,
    shift_bmi,
    weight_loss_pct,
    cap_bmi,
    to_optimum,
    distribution_of,
    bmi_at_least,
    uptake,
    sex,
    age_start,
    age_end
from {{ ref('stg_scenarios') }}
order by scenario_id
