select * from {{ source('raw', 'projection_risks') }}
