with risks as (
    select * from {{ ref('int_factor_risks') }}
),

sets as (
    select * from {{ source('raw', 'factor_sets') }}
),

causes as (
    select * from {{ source('raw', 'set_causes') }}
)

select
    risks.factor,
    risks.risk_set,
    coalesce(risks.cause, 'all causes') as cause,
    risks.sex,
    risks.age_start,
    risks.level,
    risks.age_end,
    causes.icd10,
    risks.level_number = 1 as is_reference,
    risks.relative_risk,
    risks.lower_95,
    risks.upper_95,
    risks.citation
from risks
inner join sets using (risk_set)
left join causes using (risk_set, cause)
order by
    risks.factor, sets.position, risks.cause, risks.sex, risks.age_start nulls first,
    risks.level_number
