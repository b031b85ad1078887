select * from {{ source('raw', 'surveys') }}
