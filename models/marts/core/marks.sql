select
    mark,
    meaning,
    symbol,
    implied_by
from {{ source('raw', 'marks') }}
order by position
