select
    projection_id,
    sex,
    year,
    age_start,
    age_end,
    bmi_class,
    {{ listed_estimate('draws', 'share') }},
    {{ listed_errors('draws', "'sampling and risks'") }}
from {{ ref('int_projection_share_draws') }}
where measure = 'at_25'
order by projection_id, sex, year, age_start, age_end, bmi_class
