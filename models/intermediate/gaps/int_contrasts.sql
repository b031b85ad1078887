with samples as (
    select * from {{ ref('int_samples') }}
),

surveys as (
    select * from {{ ref('stg_surveys') }}
),

described as (
    select
        samples.*,
        surveys.population,
        count(*) filter (where samples.subgroup <> 'all') over (
            partition by samples.survey_id, samples.bmi_measure
        ) as subgroups
    from samples
    inner join surveys on samples.survey_id = surveys.survey_id
)

select
    {{ key_columns('sample', 'own') }},
    baseline.survey_id as baseline_survey_id,
    baseline.subgroup as baseline_subgroup,
    {{ weaker_input_kind('own.input_kind', 'baseline.input_kind') }} as input_kind,
    own.is_borrowed or baseline.is_borrowed as is_borrowed
from described as own
inner join described as baseline on own.bmi_measure = baseline.bmi_measure
where case
    when own.survey_id = baseline.survey_id
        then
            own.subgroup not in (baseline.subgroup, 'all')
            and (baseline.subgroup = 'all' or own.subgroups <= {{ most_paired_subgroups() }})
    else own.population = baseline.population and own.subgroup = baseline.subgroup
end
