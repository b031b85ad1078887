select * from {{ source('raw', 'scenario_steps') }}
