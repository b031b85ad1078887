select * from {{ source('raw', 'projection_lung_cancer') }}
