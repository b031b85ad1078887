select
    path,
    sha256,
    format,
    rows_read
from {{ ref('stg_source_files') }}
order by path
