with parts as (
    select * from {{ ref('int_parts') }}
    where fraction_id is not null
),

results as (
    select * from {{ ref('int_results') }}
)

select distinct
    parts.fraction_id,
    parts.domain_id,
    parts.schedule_id,
    {{ key_columns('sample', 'results') }},
    parts.sex,
    parts.age_start,
    parts.age_end
from parts
inner join results using (result_id)
