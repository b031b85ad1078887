select
    measure,
    label,
    unit,
    is_additive,
    number_format
from {{ source('raw', 'measures') }}
order by position
