select * from {{ source('raw', 'risk_sets') }}
