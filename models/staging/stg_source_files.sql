select * from {{ source('raw', 'source_files') }}
