select
    projection_id,
    sex,
    year,
    age_start,
    nullif(age_start + 5, 90) as age_end,
    cohort,
    deaths,
    exposure,
    deaths / exposure as death_rate
from {{ ref('int_projection_lung_deaths') }}
order by all
