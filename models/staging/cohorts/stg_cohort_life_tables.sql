select * from {{ source('raw', 'cohort_life_tables') }}
