select * from {{ source('raw', 'age_varying_options') }}
