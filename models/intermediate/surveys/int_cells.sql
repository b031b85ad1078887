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
    respondents,
    weight,
    squared_weight
from tallies
where exclusion_reason is null
