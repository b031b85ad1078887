select * from {{ source('raw', 'subgroups') }}
