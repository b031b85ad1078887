select * from {{ source('raw', 'cause_deaths') }}
