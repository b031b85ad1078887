select
    survey_id,
    population,
    input_kind,
    source,
    scale_deaths,
    series_id,
    survey_year,
    is_modelled
from {{ ref('stg_surveys') }}
order by survey_id
