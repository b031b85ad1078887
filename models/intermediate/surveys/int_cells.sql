{{ config(materialized='view') }}

with tallies as (
    select * from {{ ref('int_tallies') }}
)

select
    survey_id,
    'all' as subgroup,
    bmi_measure,
    stratum,
    psu,
    sex,
    age_start,
    bmi_bin,
    sum(respondents)::bigint as respondents,
    fsum(weight) as weight,
    fsum(squared_weight) as squared_weight
from tallies
where exclusion_reason is null and replicate = 0
group by all
