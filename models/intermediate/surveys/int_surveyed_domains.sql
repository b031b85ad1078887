with cells as (
    select * from {{ ref('int_cells') }}
    where replicate = 0
)

select
    {{ key_columns('sample') }},
    sex,
    age_start,
    sum(respondents)::bigint as respondents,
    fsum(weight) as weight,
    sum(respondents) < (select study.smallest_cell from {{ source('raw', 'study') }} as study)
        as is_withheld
from cells
group by {{ key_columns('sample') }}, sex, age_start
