{{ config(materialized='view') }}

-- Another factor's cells have its id in place of a measure of BMI, and its levels in place of bins.
with tallies as (
    select
        *,
        'bmi' as factor
    from {{ ref('int_tallies') }}
    where exclusion_reason is null

    union all by name

    select
        *,
        factor as bmi_measure,
        ascii(answer) - ascii('a') as bmi_bin
    from {{ ref('int_factor_tallies') }}
    where answer between 'a' and 'z'
)

-- Everyone counts in the whole survey, and again in their subgroup of each grouping.
select
    factor,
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
