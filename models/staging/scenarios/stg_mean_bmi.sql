select * from {{ source('raw', 'mean_bmi') }}
