select
    level,
    subject,
    message
from {{ source('raw', 'notes') }}
where false
