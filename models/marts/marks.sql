select
    mark,
    meaning,
    symbol
from {{ source('raw', 'marks') }}
order by position
