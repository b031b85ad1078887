with cells as (
    select * from {{ ref('int_cells') }}
),

domains as (
    select * from {{ ref('int_domains') }}
),

strata as (
    select * from {{ ref('int_strata') }}
),

wholes as (
    select
        survey_id,
        bmi_measure,
        sex,
        age_start,
        domain_id
    from domains
    where subgroup = 'all'
)

select
    domains.domain_id,
    domains.degrees_of_freedom,
    cells.by_value,
    cells.replicate,
    cells.stratum,
    cells.psu,
    cells.bmi_bin,
    wholes.domain_id as whole_domain_id,
    cells.survey_id,
    cells.bmi_measure,
    cells.respondents,
    cells.weight,
    cells.squared_weight,
    strata.units,
    strata.sampled_fraction,
    strata.single_psu = 'adjust' as is_single_psu_adjusted
from cells
inner join domains using ({{ key_columns('sample') }}, sex, age_start)
inner join wholes using (survey_id, bmi_measure, sex, age_start)
inner join strata using (survey_id, bmi_measure, stratum)
