select
    cohort_id,
    race,
    sex,
    model,
    survey_age,
    bmi_from,
    bmi_below,
    is_chosen,
    standard_year,
    is_mortality_borrowed,
    {{ age_varying_estimate('attributable_fraction', 'sampling and risks') }}
from {{ ref('int_age_varying_estimates') }}
where quantity = 'fraction'
order by group_id asc, model desc, survey_age asc, bmi_from asc
