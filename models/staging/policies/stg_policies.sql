select * from {{ source('raw', 'policies') }}
