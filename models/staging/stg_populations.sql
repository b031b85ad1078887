select * from {{ source('raw', 'populations') }}
