with contrasts as (
    select * from {{ ref('int_contrasts') }}
),

years_lost as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null
)

select
    subject.total_id,
    baseline.total_id as baseline_total_id,
    {{ marks_of_pair('subject.marks', 'baseline.marks') }} as marks
from contrasts
inner join years_lost as subject using ({{ key_columns('sample') }})
inner join years_lost as baseline
    on
        contrasts.baseline_survey_id = baseline.survey_id
        and contrasts.baseline_subgroup = baseline.subgroup
        and subject.bmi_measure = baseline.bmi_measure
        and subject.risk_set = baseline.risk_set
        and subject.sex = baseline.sex
        and subject.age = baseline.age
qualify {{ is_paired_year(
    'subject.year',
    'baseline.year',
    key_columns('sample', 'subject') ~ ', baseline.survey_id, baseline.subgroup,
    subject.risk_set, subject.sex, subject.age'
) }}
