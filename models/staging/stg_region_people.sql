select * from {{ source('raw', 'region_people') }}
