select
    path,
    sha256,
    format,
    rows_read
from {{ source('raw', 'source_files') }}
order by path
