select
    survey_id,
    population,
    input_kind,
    source
from {{ ref('stg_surveys') }}
order by survey_id
