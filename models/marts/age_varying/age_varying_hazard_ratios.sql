select
    cohort_id,
    race,
    sex,
    model,
    age,
    bmi_from,
    bmi_below,
    survey_age,
    {{ age_varying_estimate('hazard_ratio', 'risks') }}
from {{ ref('int_age_varying_estimates') }}
where quantity = 'hazard_ratio'
order by group_id asc, model desc, bmi_from asc, age asc
