select
    cohort_id,
    race,
    sex,
    model,
    age,
    birth_cohort,
    bmi_from,
    bmi_below,
    survey_age,
    {{ age_varying_estimate('attributable_fraction', 'sampling and risks') }}
from {{ ref('int_age_varying_estimates') }}
where quantity = 'fraction_by_age'
order by group_id asc, model desc, bmi_from asc, birth_cohort asc, age asc
