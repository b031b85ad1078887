select * from {{ source('raw', 'projection_cycles') }}
