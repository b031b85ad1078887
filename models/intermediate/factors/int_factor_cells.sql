{{ config(materialized='view') }}

with cells as (
    select * from {{ ref('int_cells') }}
    where factor <> 'bmi'
),

domains as (
    select * from {{ ref('int_factor_domains') }}
),

surveys as (
    select * from {{ source('raw', 'factor_surveys') }}
),

-- A factor uses the strata of one measure of BMI, since those strata count every respondent.
strata as (
    select
        surveys.factor,
        of_bmi.*
    from {{ ref('int_strata') }} as of_bmi
    inner join surveys using (survey_id, bmi_measure)
)

select
    cells.* exclude (subgroup, sex, age_start),  -- noqa: AM04, RF02
    domains.domain_id,
    domains.degrees_of_freedom,
    wholes.domain_id as whole_domain_id,
    strata.units,
    strata.sampled_fraction,
    strata.single_psu = 'adjust' as is_single_psu_adjusted
from cells
inner join domains using (factor, {{ key_columns('sample') }}, sex, age_start)
inner join domains as wholes using (factor, survey_id, bmi_measure, sex, age_start)
inner join strata using (factor, survey_id, stratum)
where wholes.subgroup = 'all'
