select distinct
    cycle,
    stratum,
    psu
from {{ ref('stg_projection_respondents') }}
