-- A loader may say a thing twice.
select * from {{ source('raw', 'notes') }}
qualify row_number() over (partition by level, subject, message order by remedy) = 1
