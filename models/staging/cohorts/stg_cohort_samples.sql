select * from {{ source('raw', 'cohort_samples') }}
