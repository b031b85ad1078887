select * from {{ source('raw', 'projections') }}
