with parts as (
    select * from {{ ref('int_single_parts') }}
    where factor <> 'bmi' and fraction_id is not null
),

domains as (
    select * from {{ ref('int_factor_domains') }}
)

select distinct
    parts.fraction_id,
    parts.domain_id,
    parts.schedule_id,
    domains.factor,
    {{ key_columns('sample', 'domains') }},
    domains.sex,
    domains.age_start,
    domains.smokers is not null as is_indirect
from parts
inner join domains using (domain_id)
