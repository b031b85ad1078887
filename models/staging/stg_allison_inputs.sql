select * from {{ source('raw', 'allison_inputs') }}
