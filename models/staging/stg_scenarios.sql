select * from {{ source('raw', 'scenarios') }}
