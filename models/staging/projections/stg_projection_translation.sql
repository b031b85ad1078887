select * from {{ source('raw', 'projection_translation') }}
