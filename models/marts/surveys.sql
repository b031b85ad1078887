select
    survey_id,
    population,
    input_kind,
    source
from {{ source('raw', 'surveys') }}
order by survey_id
