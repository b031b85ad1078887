select * from {{ source('raw', 'age_varying_standard_deaths') }}
