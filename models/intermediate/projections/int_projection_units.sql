select distinct
    cycle,
    stratum,
    psu
from {{ source('raw', 'projection_respondents') }}
