with used as (
    select distinct marks from {{ ref('estimates') }}
    where marks <> ''
),

names as (
    select unnest(string_split(marks, ',')) as mark from used
)

select distinct names.mark
from names
anti join {{ ref('marks') }} using (mark)
