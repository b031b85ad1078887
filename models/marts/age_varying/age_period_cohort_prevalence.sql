select
    cohort_id,
    race,
    sex,
    {{ age_varying_outcome('model') }} as bmi_class,
    birth_cohort,
    age,
    bmi_from,
    bmi_below,
    {{ age_varying_estimate('prevalence', 'sampling') }}
from {{ ref('int_age_varying_estimates') }}
where quantity = 'prevalence'
order by group_id, bmi_class, birth_cohort, age
