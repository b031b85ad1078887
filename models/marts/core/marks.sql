select
    mark,
    meaning,
    symbol,
    implied_by,
    label
from {{ source('raw', 'marks') }}
order by position
