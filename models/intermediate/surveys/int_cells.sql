{{ config(materialized='view') }}

with tallies as (
    select * from {{ ref('int_tallies') }}
    where exclusion_reason is null
)

-- Everyone counts in the whole survey, and again in their subgroup of each grouping.
select
    survey_id,
    subgroup as by_value,
    unnest({{ subgroups_in('subgroup') }}) as subgroup,
    bmi_measure,
    replicate,
    stratum,
    psu,
    sex,
    age_start,
    bmi_bin,
    respondents,
    weight,
    squared_weight
from tallies
