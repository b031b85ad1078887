select * from {{ source('raw', 'projection_smoking') }}
