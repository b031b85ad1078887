select * from {{ source('raw', 'life_expectancy_ages') }}
