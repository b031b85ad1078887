with causes as (
    select * from {{ source('raw', 'set_causes') }}
),

risk_sets as (
    select * from {{ ref('int_risk_sets') }}
)

select
    causes.risk_set,
    causes.cause,
    causes.icd10,
    causes.icd10_source,
    causes.risks_of is not null as has_risks
from causes
semi join risk_sets using (risk_set)
order by all
