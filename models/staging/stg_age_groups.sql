select * from {{ source('raw', 'age_groups') }}
