with samples as (
    select * from {{ ref('int_samples') }}
    where subgroup = 'all'
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
    where subgroup = 'all'
),

study as (
    select * from {{ ref('stg_study') }}
),

measures as (
    select
        {{ key_columns('sample') }},
        {{ measure_stood_for() }} as stands_for
    from samples
),

measure_pairs as (
    select
        {{ key_columns('sample', 'own') }},
        reference.survey_id as reference_survey_id,
        reference.bmi_measure as reference_bmi_measure
    from measures as reference
    inner join study on reference.survey_id = study.reference_survey_id
    inner join measures as own
        on
            reference.survey_id <> own.survey_id
            and (reference.bmi_measure = own.bmi_measure or reference.stands_for = own.stands_for)
    qualify row_number() over (
        partition by {{ key_columns('sample', 'own') }}
        order by own.bmi_measure = reference.bmi_measure desc
    ) = 1
),

year_pairs as (
    select
        own.survey_id,
        reference.year,
        own.year as comparison_year
    from periods as reference
    inner join study on reference.survey_id = study.reference_survey_id
    cross join periods as own
    qualify {{ is_paired_year('own.year', 'reference.year', 'own.survey_id') }}
)

select
    measure_pairs.*,
    year_pairs.year,
    year_pairs.comparison_year
from measure_pairs
inner join year_pairs on measure_pairs.survey_id = year_pairs.survey_id
