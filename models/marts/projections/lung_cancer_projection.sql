select
    projection_id,
    projected.variant,
    sex,
    year,
    age_start,
    nullif(age_start + 5, 90) as age_end,
    observed.deaths / observed.exposure as observed_rate,
    {{ listed_estimate('draws', 'death_rate') }},
    {{ listed_errors(
        'draws', "if(series = 'nhanes', 'sampling and lung cancer model', 'lung cancer model')"
    ) }}
from {{ ref('int_projection_lung_draws') }} as projected
left join {{ ref('int_projection_lung_deaths') }} as observed
    using (projection_id, sex, year, age_start)
order by projection_id, projected.variant, sex, year, age_start
