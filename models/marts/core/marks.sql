select
    mark,
    meaning,
    symbol,
    coalesce(implied_by, '') as implied_by
from {{ source('raw', 'marks') }}
order by position
