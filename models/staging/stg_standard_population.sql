select * from {{ source('raw', 'standard_population') }}
