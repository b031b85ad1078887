select * from {{ source('raw', 'projection_mortality') }}
