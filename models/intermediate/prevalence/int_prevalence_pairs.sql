with contrasts as (
    select * from {{ ref('int_contrasts') }}
),

terms as (
    select * from {{ ref('int_prevalence_terms') }}
    where mart = 'prevalence'
),

estimates as (
    select distinct
        estimate_id,
        {{ key_columns('sample') }},
        sex,
        age_start,
        is_age_standardized
    from terms
),

-- Left to itself, DuckDB would first pair all estimates of one sex and age.
wanted as materialized (
    select
        estimates.*,
        contrasts.* exclude ({{ key_columns('sample') }})
    from contrasts
    inner join estimates using ({{ key_columns('sample') }})
)

select
    wanted.estimate_id,
    baseline.estimate_id as baseline_id,
    wanted.input_kind,
    wanted.is_borrowed
from wanted
inner join estimates as baseline
    on
        wanted.baseline_survey_id = baseline.survey_id
        and wanted.baseline_subgroup = baseline.subgroup
        and wanted.bmi_measure = baseline.bmi_measure
        and wanted.sex = baseline.sex
        and wanted.age_start = baseline.age_start
        and wanted.is_age_standardized = baseline.is_age_standardized
