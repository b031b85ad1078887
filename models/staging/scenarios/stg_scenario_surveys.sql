select * from {{ source('raw', 'scenario_surveys') }}
