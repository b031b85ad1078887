select
    survey_id,
    population,
    input_kind,
    source,
    coalesce(scale_deaths, false) as scale_deaths,
    series_id,
    survey_year,
    is_modelled
from {{ source('raw', 'surveys') }}
order by survey_id
