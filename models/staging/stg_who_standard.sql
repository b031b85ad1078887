select * from {{ source('raw', 'who_standard') }}
