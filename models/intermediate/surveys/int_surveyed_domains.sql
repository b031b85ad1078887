with cells as (
    select * from {{ ref('int_cells') }}
    where replicate = 0 and factor = 'bmi'
),

withheld as (
    select * from {{ ref('int_withheld_domains') }}
)

select
    {{ key_columns('sample', 'cells') }},
    cells.sex,
    cells.age_start,
    sum(cells.respondents)::bigint as respondents,
    fsum(cells.weight) as weight,
    count(withheld.survey_id) > 0 as is_withheld
from cells
left join withheld using ({{ key_columns('sample') }}, sex, age_start)
group by {{ key_columns('sample', 'cells') }}, cells.sex, cells.age_start
