select
    cohort_id,
    race,
    sex,
    model,
    bmi_from,
    bmi_below,
    survey_age,
    standard_year,
    standard_deaths,
    is_mortality_borrowed,
    {{ age_varying_estimate('attributable_fraction', 'sampling and risks') }}
from {{ ref('int_age_varying_estimates') }}
where quantity = 'fraction' and is_chosen
order by group_id asc, model desc, bmi_from asc
