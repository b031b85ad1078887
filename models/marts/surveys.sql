select
    survey_id,
    population,
    input_kind,
    source,
    scale_deaths
from {{ ref('stg_surveys') }}
order by survey_id
