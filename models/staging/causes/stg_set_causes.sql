select * from {{ source('raw', 'set_causes') }}
