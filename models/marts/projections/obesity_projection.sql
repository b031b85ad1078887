select
    projection_id,
    variant,
    sex,
    year,
    {{ listed_estimate('draws', 'prevalence') }},
    {{ listed_errors('draws', "'sampling and risks'") }}
from {{ ref('int_projection_share_draws') }}
where measure = 'current' and bmi_class = 'obese'
order by projection_id, variant, sex, year
